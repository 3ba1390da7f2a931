package main

import (
	"net/http"
	"testing"

	"golang.org/x/sys/unix"
)

// limitFiles makes the server's writes fail beyond a size, as on a full disk.
func (s served) limitFiles(bytes uint64) {
	var limit unix.Rlimit
	err := unix.Prlimit(s.Process.Pid, unix.RLIMIT_FSIZE, nil, &limit)
	if limit.Cur = min(bytes, limit.Max); err == nil {
		err = unix.Prlimit(s.Process.Pid, unix.RLIMIT_FSIZE, &limit, nil)
	}
	if err != nil {
		s.t.Fatal(err)
	}
}

func TestFullDiskIsSaidAndDamagesNothing(t *testing.T) {
	data := t.TempDir()
	s := startServer(t, data, "--workers", "1")
	upload := s.call(http.MethodPost, "/api/networks", ring(10)).ID
	old := s.finish(s.call(http.MethodPost, "/api/runs", smallStudy(upload)).ID)
	live := "/api/runs/" + s.call(http.MethodPost, "/api/runs",
		`{"network": {"model": "complete", "nodes": 20}, "method": "qs", "lambdas": [0.06], "qs": {"relax": 10, "average": 1e11}}`).ID

	s.limitFiles(0)
	for path, body := range map[string]string{"/api/networks": ring(11), "/api/runs": smallStudy(upload)} {
		answer, _ := s.try(http.MethodPost, path, body)
		mustHold(t, string(answer), "is full", "free some space")
	}
	waitUntil(t, "the run said that it is not being saved", func() bool { return s.call(http.MethodGet, live, "").Warning != "" })
	mustHold(t, s.call(http.MethodPost, live+"/stop", "").Warning, "not saved yet", "is full")
	inMemory := s.call(http.MethodGet, live, "")

	s.limitFiles(unix.RLIM_INFINITY)
	waitUntil(t, "the result was saved", func() bool { return s.call(http.MethodGet, live, "").Warning == "" })
	s.kill()

	s = startServer(t, data)
	for _, want := range []apiAnswer{old, inMemory} {
		got := s.call(http.MethodGet, "/api/runs/"+want.ID, "")
		if got.Status != want.Status || curvesOf(t, string(got.Result)) != curvesOf(t, string(want.Result)) {
			t.Errorf("a %s run came back as %s, or with other numbers", want.Status, got.Status)
		}
	}
	s.finish(s.call(http.MethodPost, "/api/runs", smallStudy(upload)).ID)
}
