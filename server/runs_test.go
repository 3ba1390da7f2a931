package server

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"sislab/server/internal/runs"
	"sislab/sim/study"
)

// workshop performs tasks in the engine's place, so that a test can count them,
// hold a run in the middle, or make it panic.
type workshop struct {
	performed atomic.Int64
	allowed   atomic.Int64 // tasks beyond this number wait until their run ends
	held      atomic.Int64
	broken    atomic.Bool
}

const allTasks = 1 << 40

func newWorkshop(allowed int64) *workshop {
	w := &workshop{}
	w.allowed.Store(allowed)
	return w
}

func (w *workshop) perform(ctx context.Context, task study.Task) ([]byte, error) {
	if w.broken.Load() {
		panic("a planted fault")
	}
	if w.allowed.Add(-1) < 0 {
		w.held.Add(1)
		<-ctx.Done()
		return nil, ctx.Err()
	}
	w.performed.Add(1)
	return study.NewWorker(task.Graph).Perform(ctx, task.Payload)
}

// longerStudy has several rounds of tasks.
const longerStudy = `{"network": {"model": "complete", "nodes": 20}, "method": "qs", "lambdas": [0.04, 0.06], "qs": {"relax": 10, "average": 1e5}}`

// tasksOf returns the number of tasks in a study, and its result.
func tasksOf(t *testing.T, text string) (int64, *study.Result) {
	w := newWorkshop(allTasks)
	s, err := study.Parse([]byte(text))
	must(t, err)
	result, err := study.NewEngine(study.Config{Remote: w.perform}).Run(t.Context(), s)
	must(t, err)
	return w.performed.Load(), result
}

// heldRun starts longerStudy, and returns once all but its last task are done.
func heldRun(s *instance, w *workshop, tasks int64) string {
	w.allowed.Store(tasks - 1)
	id := s.start(longerStudy)
	s.await(id, func(r runState) bool {
		var p study.Progress
		must(s.t, json.Unmarshal(r.Progress, &p))
		return int64(p.Tasks) == tasks-1 && w.held.Load() == 1 && r.measured()
	})
	return id
}

func TestRunGivesTheEnginesNumbers(t *testing.T) {
	s := serve(t, Config{})
	got := s.finish(s.start(quickStudy))
	sameJSON(t, "the result", got.Result, direct(t, quickStudy))
	if !got.Result.Finished || !got.measured() || !got.Mine || got.Page != "thresholds" || got.Report != nil {
		t.Errorf("got %+v", got)
	}
	if lean := decode[runState](s.get("/api/runs/" + got.ID + "?result=0&report=1")); lean.Result != nil || lean.Report == nil {
		t.Errorf("asked for the report only, got %+v", lean)
	}
}

func TestStopKeepsWhatWasMeasuredAndContinueGoesOnFromIt(t *testing.T) {
	tasks, want := tasksOf(t, longerStudy)
	w := newWorkshop(0)
	s := serve(t, Config{Remote: w.perform})
	id := heldRun(s, w, tasks)
	path := "/api/runs/" + id
	s.post(path+"/continue", "").refuses(http.StatusConflict, "", "still going")
	before := s.run(id)

	for range 2 { // stopping twice is harmless
		if got := decode[runs.Entry](s.post(path+"/stop", "")); got.Status != "stopped" {
			t.Fatalf("after Stop the run is %s", got.Status)
		}
	}
	if got := s.run(id); got.events() != before.events() || got.Result.Finished {
		t.Errorf("Stop left %d of %d events", got.events(), before.events())
	}
	s.post(path+"/refine", "").refuses(http.StatusConflict, "", "continue")

	w.allowed.Store(allTasks)
	s.post(path+"/continue", "").is(http.StatusOK)
	sameJSON(t, "the continued result", s.finish(id).Result, want)
	if w.performed.Load() != tasks {
		t.Errorf("%d tasks were performed, of %d", w.performed.Load(), tasks)
	}
	s.post(path+"/continue", "").refuses(http.StatusConflict, "", "refine")
}

func TestStopSoonAfterContinueLosesNothing(t *testing.T) {
	s := serve(t, Config{})
	id := s.start(endlessStudy)
	events := s.await(id, runState.measured).events()
	for range 5 {
		s.post("/api/runs/"+id+"/stop", "").is(http.StatusOK)
		now := s.run(id).events()
		if now < events {
			t.Fatalf("the result fell from %d events to %d", events, now)
		}
		events = now
		s.post("/api/runs/"+id+"/continue", "").is(http.StatusOK)
	}
}

func TestShutdownLeavesRunsToTheNextStart(t *testing.T) {
	tasks, want := tasksOf(t, longerStudy)
	for _, noResume := range []bool{false, true} {
		dir, w := t.TempDir(), newWorkshop(0)
		s := serveOn(t, loopback(t), dir, Config{Remote: w.perform})
		id := heldRun(s, w, tasks)
		s.stop()

		w.allowed.Store(allTasks)
		s = serveOn(t, loopback(t), dir, Config{Remote: w.perform, NoResume: noResume})
		if noResume {
			if got := s.run(id); got.Status != "stopped" || !got.measured() {
				t.Errorf("without resuming, the run is %+v", got.Entry)
			}
			s.post("/api/runs/"+id+"/continue", "").is(http.StatusOK)
		}
		sameJSON(t, "the resumed result", s.finish(id).Result, want)
		if w.performed.Load() != tasks {
			t.Errorf("%d tasks were performed, of %d", w.performed.Load(), tasks)
		}
	}
}

func TestRefineAndFromReuseWork(t *testing.T) {
	const search = `{"network": {"model": "complete", "nodes": 20}, "method": "lifespan", "lambdas": [0.03], "precision": 0.1%s}`
	w := newWorkshop(allTasks)
	s := serve(t, Config{Remote: w.perform})
	first := s.finish(s.start(fmt.Sprintf(search, "")))

	performed := w.performed.Load()
	again := s.finish(decode[runs.Entry](s.post("/api/runs?from="+first.ID, fmt.Sprintf(search, ""))).ID)
	sameJSON(t, "the copy", again.Result, first.Result)
	if w.performed.Load() != performed {
		t.Errorf("the copy took %d tasks", w.performed.Load()-performed)
	}

	s.post("/api/runs/"+first.ID+"/refine", "").is(http.StatusOK)
	refined := s.finish(first.ID)
	sameJSON(t, "the refined result", refined.Result, direct(t, fmt.Sprintf(search, `, "refine": 1`)))
	if refined.events() <= first.events() {
		t.Errorf("refining went from %d events to %d", first.events(), refined.events())
	}
	s.finish(decode[runs.Entry](s.post("/api/runs?from=../gone", quickStudy)).ID)
}

func TestPanicFailsOneRun(t *testing.T) {
	w := newWorkshop(allTasks)
	w.broken.Store(true)
	s := serve(t, Config{Remote: w.perform})
	got := s.await(s.start(quickStudy), runState.ended)
	if got.Status != "failed" || !strings.Contains(got.Error, "a planted fault") || strings.Contains(got.Error, "goroutine") {
		t.Errorf("got %+v", got.Entry)
	}
	w.broken.Store(false)
	s.post("/api/runs/"+got.ID+"/continue", "").is(http.StatusOK)
	if got = s.finish(got.ID); got.Error != "" {
		t.Errorf("the error %q outlived the failure", got.Error)
	}
}

func TestListSearchRenameDelete(t *testing.T) {
	s := serve(t, Config{})
	names := func(query string) (list []string) {
		for _, r := range decode[[]runs.Entry](s.get("/api/runs?" + query)) {
			list = append(list, r.Name)
		}
		return list
	}
	old, live := s.finish(s.start(quickStudy)).ID, s.start(endlessStudy)
	s.do(http.MethodPatch, "/api/runs/"+old, `{"name": " Écoles\n100% "}`).is(http.StatusOK)
	s.do(http.MethodPatch, "/api/runs/"+live, `{"name": "it's live"}`).is(http.StatusOK)
	s.do(http.MethodPatch, "/api/runs/"+live, `{"name": " "}`).refuses(http.StatusBadRequest, "name", "empty")
	for query, want := range map[string][]string{
		"": {"it's live", "Écoles 100%"}, "limit=1": {"it's live"}, "offset=1": {"Écoles 100%"}, "limit=0": nil,
		"q=%C3%A9COLES+qs": {"Écoles 100%"}, "q=running": {"it's live"}, "q=t%27s": {"it's live"}, "q=coles+live": nil,
	} {
		sameJSON(t, "the list for "+query, names(query), want)
	}
	s.post("/api/runs/"+live+"/stop", "").is(http.StatusOK)
	s.post("/api/runs/"+live+"/continue", "").is(http.StatusOK)
	sameJSON(t, "the name after a stop", s.run(live).Name, "it's live")

	for _, id := range []string{old, live} {
		s.do(http.MethodDelete, "/api/runs/"+id, "").is(http.StatusNoContent)
		s.get("/api/runs/"+id).refuses(http.StatusNotFound, "", "no run")
	}
	sameJSON(t, "the empty list", json.RawMessage(s.get("/api/runs").body), []int{})
}

func TestOverlaysUseNewNamesAndListsShowAllSizes(t *testing.T) {
	s := serve(t, Config{})
	first, second := s.finish(s.start(quickStudy)).ID, s.finish(s.start(quickStudy)).ID
	s.do(http.MethodPatch, "/api/runs/"+second, `{"name": "second try"}`).is(http.StatusOK)
	if overlay := s.get("/api/runs/" + first + "/report?with=" + second).body; !strings.Contains(string(overlay), "second try") {
		t.Errorf("the overlay lacks the new name: %.500s", overlay)
	}
	sized := s.run(s.start(`{"network": {"model": "ba"}, "sizes": [300, 1000], "method": "theory"}`))
	if !strings.Contains(sized.Network, "N = 300 to 1,000") {
		t.Errorf("the network is described as %q", sized.Network)
	}
}

func TestShortRunsOfLessonsAreListedOnlyOnceRenamed(t *testing.T) {
	s := serve(t, Config{})
	id := s.finish(decode[runs.Entry](s.post("/api/runs?page=lesson", quickStudy)).ID).ID
	s.post("/api/preview", quickStudy).is(http.StatusOK)
	sameJSON(t, "the list", decode[[]runs.Entry](s.get("/api/runs")), []int{})
	s.get("/runs/" + id).is(http.StatusOK)
	s.do(http.MethodPatch, "/api/runs/"+id, `{"name": "keep"}`).is(http.StatusOK)
	sameJSON(t, "the length of the list", len(decode[[]runs.Entry](s.get("/api/runs"))), 1)
}

func TestImport(t *testing.T) {
	s := serve(t, Config{})
	result := direct(t, quickStudy)
	result.Study.Network = study.Network{File: "contacts.txt"}
	data, err := json.Marshal(result)
	must(t, err)
	got := s.run(decode[runs.Entry](s.post("/api/runs/import", "\ufeff"+string(data))).ID)
	sameJSON(t, "the imported result", got.Result, result)
	sameJSON(t, "its status", got.Status, "done")
	s.post("/api/runs/"+got.ID+"/refine", "").refuses(http.StatusBadRequest, "network.file", "opens no paths")
	s.post("/api/runs/import", quickStudy).refuses(http.StatusBadRequest, "", "not a result")
}

// Whatever the order, each request gets a proper answer and the run ends up gone.
func TestConcurrentChangesToOneRun(t *testing.T) {
	s := serve(t, Config{})
	path := "/api/runs/" + s.start(endlessStudy)
	var group sync.WaitGroup
	for _, r := range []struct{ method, path string }{
		{http.MethodPost, "/stop"}, {http.MethodPost, "/continue"}, {http.MethodPost, "/continue"}, {http.MethodPatch, ""}, {http.MethodGet, ""},
	} {
		group.Go(func() {
			for i := range 12 {
				a := s.do(r.method, path+r.path, `{"name": "x"}`)
				if a.status != http.StatusOK && a.status != http.StatusConflict && a.status != http.StatusNotFound {
					t.Errorf("%s: %d %s", a.request, a.status, a.body)
				}
				if r.path == "/stop" && i == 8 {
					s.do(http.MethodDelete, path, "").is(http.StatusNoContent)
				}
			}
		})
	}
	group.Wait()
	s.get(path).is(http.StatusNotFound)
}
