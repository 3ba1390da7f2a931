package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// served is `sislab serve` as a real process on loopback.
type served struct {
	*child
	t      *testing.T
	url    string
	client *http.Client
}

func startServer(t *testing.T, data string, args ...string) served {
	t.Helper()
	s := served{t: t, client: http.DefaultClient, child: spawn(t, append([]string{"serve", "--addr", "127.0.0.1:0", "--data", data}, args...)...)}
	waitUntil(t, "the server printed its address", func() bool {
		s.url = regexp.MustCompile(`http://127\.0\.0\.1:\d+`).FindString(s.stdout.String())
		return s.url != ""
	})
	return s
}

// try returns the body of a successful answer. A refusal is an error with its text.
func (s served) try(method, path, body string) ([]byte, error) {
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	response, err := s.client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode >= http.StatusBadRequest {
		err = refusedError(fmt.Sprintf("%s %s: %d %s", method, path, response.StatusCode, data))
	}
	return data, err
}

type refusedError string

func (e refusedError) Error() string { return string(e) }

// apiAnswer holds what the tests read of any answer.
type apiAnswer struct {
	ID, Status, Warning, File, Error string
	Edges                            int
	Progress                         struct{ Events, Tasks int64 }
	Result                           json.RawMessage
}

func (a apiAnswer) ended() bool { return a.Status != "running" && a.Status != "queued" }

func (s served) text(method, path, body string) string {
	s.t.Helper()
	data, err := s.try(method, path, body)
	if err != nil {
		s.t.Fatal(err)
	}
	return string(data)
}

func (s served) call(method, path, body string) (a apiAnswer) {
	s.t.Helper()
	if err := json.Unmarshal([]byte(s.text(method, path, body)), &a); err != nil {
		s.t.Fatal(err)
	}
	return a
}

func (s served) finish(id string) apiAnswer {
	s.t.Helper()
	waitUntil(s.t, "run "+id+" ended", func() bool { return s.call(http.MethodGet, "/api/runs/"+id+"?result=0", "").ended() })
	a := s.call(http.MethodGet, "/api/runs/"+id, "")
	if a.Status != "done" {
		s.t.Fatalf("run %s is %s: %s", id, a.Status, a.Error)
	}
	return a
}

func (s served) kill() {
	_ = s.Process.Kill() // it may have ended
	<-s.exited
}

// curvesOf returns a result's curves, byte for byte but for the layout.
func curvesOf(t *testing.T, result string) string {
	t.Helper()
	var r struct{ Curves json.RawMessage }
	var compact bytes.Buffer
	if json.Unmarshal([]byte(result), &r) != nil || json.Compact(&compact, r.Curves) != nil || !bytes.Contains(compact.Bytes(), []byte(`"mean"`)) {
		t.Fatalf("this is no result: %.300s", result)
	}
	return compact.String()
}

func TestServeRefusesWithTheMend(t *testing.T) {
	data := t.TempDir()
	s := startServer(t, data)
	for _, c := range []struct{ line, want string }{
		{"--data " + data, "another sislab server"},
		{"--addr " + strings.TrimPrefix(s.url, "http://"), "--addr 127.0.0.1:0"},
		{"--addr 8080", "HOST:PORT"},
		{"--data " + saveFile(t, t.TempDir(), "file", ""), "data folder"},
		{"--url example.edu/sislab", "https://"},
		{"--max-queue 0", "1 or more"},
	} {
		args := append([]string{"serve", "--addr", "127.0.0.1:0", "--data", t.TempDir()}, strings.SplitN(c.line, " ", 2)...)
		if _, _, err := execute(t, "", args...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("sislab serve %s: got %v, want an error with %q", c.line, err, c.want)
		}
	}
	s.text(http.MethodGet, "/api/runs", "")
}

func TestServePrintsBothLinksAndStopsOnInterrupt(t *testing.T) {
	s := startServer(t, t.TempDir(), "--tokens")
	links := regexp.MustCompile(`/(\?token=\w+)`).FindAllStringSubmatch(s.stdout.String(), -1)
	if _, err := s.try(http.MethodGet, "/api/catalog", ""); err == nil || len(links) != 2 {
		t.Fatalf("without a token: %v; printed: %s", err, s.stdout.String())
	}
	mustHold(t, s.text(http.MethodGet, "/api/catalog"+links[0][1], ""), `"role":"host"`)
	mustHold(t, s.text(http.MethodGet, "/api/catalog"+links[1][1], ""), `"role":"student"`)
	if runtime.GOOS == "windows" {
		return // one process cannot interrupt another there
	}
	if err := s.Process.Signal(os.Interrupt); err != nil || s.status(t) != 0 {
		t.Errorf("interrupting: %v, status %d", err, s.status(t))
	}
}

func TestDownloadedStudyGivesTheSameNumbersOnTheCommandLine(t *testing.T) {
	s := startServer(t, t.TempDir())
	upload := s.call(http.MethodPost, "/api/networks?name=my%2Fclass%3F.csv&columns=1,3&header=no", "1,9,2\n1,9,3\n2,8,3\n3,7,4\n5,7,6\n")
	run := s.finish(s.call(http.MethodPost, "/api/runs",
		`{"network": {"id": "`+upload.ID+`", "giant": true}, "method": "qs", "lambdas": [0.5], "qs": {"relax": 10, "average": 1000}}`).ID)

	dir := t.TempDir()
	saveFile(t, dir, upload.File, s.text(http.MethodGet, "/api/networks/"+upload.ID+"/original", ""))
	saveFile(t, dir, "study.json", s.text(http.MethodGet, "/api/runs/"+run.ID+"/export?as=study", ""))
	result, _ := succeed(t, "", "run", filepath.Join(dir, "study.json"))
	if got, want := curvesOf(t, result), curvesOf(t, string(run.Result)); got != want {
		t.Errorf("the command line gave\n%s\nand the server\n%s", got, want)
	}
	imported := s.finish(s.call(http.MethodPost, "/api/runs/import", result).ID)
	if curvesOf(t, string(imported.Result)) != curvesOf(t, result) {
		t.Error("importing changed the result")
	}
}

func TestServeAsACoordinator(t *testing.T) {
	const study = `{"network": {"model": "complete", "nodes": 20}, "method": "qs", "lambdas": [0.06], "qs": {"relax": 10, "average": 1000}}`
	s := startServer(t, t.TempDir(), "--cluster", "127.0.0.1:0")
	local, _ := succeed(t, study, "run", "-")
	if curvesOf(t, string(s.finish(s.call(http.MethodPost, "/api/runs", study).ID).Result)) != curvesOf(t, local) {
		t.Error("the cluster's result is not the local one")
	}
	mustHold(t, s.text(http.MethodGet, "/api/workers", ""), `"cluster":true`, `"local":true`)
}
