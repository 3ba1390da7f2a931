package server

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestStudiesAreRefusedWithTheirField(t *testing.T) {
	s := serve(t, Config{Limits: Limits{Nodes: 2_000_000, Networks: 10, Points: 1000, MessageBytes: 1000, MemoryBytes: 10 << 20}})
	path := filepath.Join(t.TempDir(), "kite.txt")
	must(t, os.WriteFile(path, []byte(kite), 0o600))
	file, err := json.Marshal(path)
	must(t, err)
	const invalid, beyond = http.StatusBadRequest, http.StatusUnprocessableEntity
	for _, c := range []struct {
		network, rest string
		status        int
		field, words  string
	}{
		{`"model": "ucm", "nodes": 100, "gamma": 1`, "", invalid, "network.gamma", "gamma"},
		{`"model": "ba", "nodes": 100`, `, "sede": 1`, invalid, "sede", "sede"},
		{`"model": "ba", "nodes": 100`, `,`, invalid, "", "not valid JSON"},
		{`"file": ` + string(file), "", invalid, "network.file", "opens no paths"},
		{`"id": ` + string(file), "", invalid, "network.id", "no upload"},
		{`"model": "ba", "nodes": 3000000`, "", beyond, "network.nodes", "--max-nodes"},
		{`"model": "ba"`, `, "sizes": [100, 3000000]`, beyond, "sizes", "--max-nodes"},
		{`"model": "ba", "nodes": 100`, `, "realizations": 11`, beyond, "realizations", "--max-networks"},
		{`"model": "ba", "nodes": 1000000`, "", beyond, "network.nodes", "memory"},
		{`"model": "ba", "nodes": 100`, strings.Repeat(" ", 1000), http.StatusRequestEntityTooLarge, "", "--max-message"},
	} {
		for _, path := range []string{"/api/runs", "/api/preview", "/api/networks/export"} {
			s.post(path, `{"method": "qs", "network": {`+c.network+`}`+c.rest+`}`).refuses(c.status, c.field, c.words)
		}
	}
	s.post("/api/runs", `{"method": "coupled", "network": {"model": "ba", "nodes": 100}}`).refuses(beyond, "trajectory.every", "--max-points")
	s.post("/api/runs?page=lab", quickStudy).refuses(invalid, "page", "thresholds")
	sameJSON(t, "the runs", json.RawMessage(s.get("/api/runs").body), []int{})
}

func TestFullQueueRefusesUntilThereIsRoom(t *testing.T) {
	s := serve(t, Config{Limits: Limits{Queue: 2}})
	long := s.start(endlessStudy)
	s.finish(s.start(quickStudy)) // beside the long one, on one worker
	s.start(endlessStudy)
	refusal := s.post("/api/runs", quickStudy)
	if refusal.refuses(http.StatusTooManyRequests, "", "--max-queue"); refusal.header.Get("Retry-After") == "" {
		t.Error("the refusal does not say when to try again")
	}
	s.post("/api/runs/"+long+"/stop", "").is(http.StatusOK)
	s.start(quickStudy)
}

func TestWrongAddressesAndParameters(t *testing.T) {
	s := serve(t, Config{})
	run := "/api/runs/" + s.finish(s.start(quickStudy)).ID
	s.get("/api/nothing").refuses(http.StatusNotFound, "", "/api/nothing")
	s.post("/api/runs/none/stop", "").refuses(http.StatusNotFound, "", "none")
	s.get(run+"/stop").refuses(http.StatusMethodNotAllowed, "", "takes POST")
	s.get(run+"/export?as=png").refuses(http.StatusBadRequest, "as", "study")
	s.get(run+"/export?as=svg&chart=none").refuses(http.StatusBadRequest, "chart", "none")
	s.get(run+"/report?with=none").refuses(http.StatusNotFound, "", "none")
	s.get(run+"/at?lambda=NaN").refuses(http.StatusBadRequest, "lambda", "NaN")
	s.get("/api/runs?limit=-1").refuses(http.StatusBadRequest, "limit", "whole number")
	s.do(http.MethodPatch, run, "name").refuses(http.StatusBadRequest, "name", `{"name"`)
	for _, path := range []string{"/nothing", "/runs/none"} {
		if kind := s.get(path).is(http.StatusNotFound).header.Get("Content-Type"); !strings.HasPrefix(kind, "text/html") {
			t.Errorf("%s is refused in %s", path, kind)
		}
	}
}
