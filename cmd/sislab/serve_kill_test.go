package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"
)

// ring returns an edge list of n edges.
func ring(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "n%d n%d\n", i, (i+1)%n)
	}
	return text.String()
}

// acknowledged is what a server has promised to keep.
type acknowledged struct {
	uploads map[string]int    // their edges, by id
	runs    map[string]string // their uploads, by id
}

// feed uploads networks and starts a small run on each, until the server is gone.
// It calls first once it has one of each.
func (a acknowledged) feed(s served, first func()) {
	defer first()
	post := func(path, body string) (id string) {
		var answer apiAnswer
		data, err := s.try(http.MethodPost, path, body)
		if _, refused := errors.AsType[refusedError](err); refused || err == nil && json.Unmarshal(data, &answer) != nil {
			s.t.Errorf("%v: %s", err, data)
		}
		return answer.ID
	}
	for {
		edges := 100 + len(a.uploads)
		upload := post("/api/networks", ring(edges))
		if upload == "" {
			return
		}
		a.uploads[upload] = edges
		run := post("/api/runs", smallStudy(upload))
		if run == "" {
			return
		}
		a.runs[run] = upload
		first()
	}
}

func smallStudy(upload string) string {
	return `{"network": {"id": "` + upload + `"}, "method": "lifespan", "lambdas": [0.5], "lifespan": {"runs": 50}}`
}

func TestServerKilledAtRandomMomentsLosesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("it kills twenty servers")
	}
	const kills = 20
	sweep := func(seed int) string {
		return fmt.Sprintf(`{"network": {"model": "ucm", "nodes": 1000, "gamma": 3.5}, "method": "qs", "seed": %d}`, seed)
	}
	data, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	within := func(d time.Duration) time.Duration { return time.Duration(random.Int64N(int64(d))) }
	promised := acknowledged{map[string]int{}, map[string]string{}}

	// However fast the machine, a sweep is going at each start: when one is done, the next begins.
	var sweeps []string
	var saved int
	for kill := range kills {
		s := startServer(t, data)
		if len(sweeps) == 0 || s.call(http.MethodGet, "/api/runs/"+sweeps[len(sweeps)-1]+"?result=0", "").Status == "done" {
			sweeps = append(sweeps, s.call(http.MethodPost, "/api/runs", sweep(len(sweeps))).ID)
		}
		// Half of the kills come while it resumes. The others come after a checkpoint
		// or two, and soon after an acknowledgement, with the next in flight.
		var feeder sync.WaitGroup
		fed := make(chan struct{})
		if kill%2 == 1 {
			time.Sleep(within(900 * time.Millisecond))
		}
		feeder.Go(func() { promised.feed(s, sync.OnceFunc(func() { close(fed) })) })
		if kill%2 == 1 {
			<-fed
		}
		time.Sleep(within(60 * time.Millisecond))
		s.kill()
		feeder.Wait()
		for line := range strings.Lines(s.stderr.String()) {
			if strings.Contains(line, "method=qs") && !strings.Contains(line, "checkpoint_bytes=0") {
				saved++
			}
		}
	}
	t.Logf("%d sweeps, taken up from a checkpoint %d times; %d uploads and %d small runs", len(sweeps), saved, len(promised.uploads), len(promised.runs))
	if saved == 0 || len(promised.runs) == 0 {
		t.Fatal("the kills met no checkpoint, or no small run")
	}

	s, calm := startServer(t, data), startServer(t, t.TempDir())
	same := func(id, study string) {
		want := calm.finish(calm.call(http.MethodPost, "/api/runs", study).ID)
		if got := s.finish(id); string(got.Result) != string(want.Result) {
			t.Errorf("run %s differs from the undisturbed one:\n%.1000s\n%.1000s", id, got.Result, want.Result)
		}
	}
	for id, edges := range promised.uploads {
		path := "/api/networks/" + id
		if s.call(http.MethodGet, path, "").Edges != edges || s.text(http.MethodGet, path+"/original", "") != ring(edges) {
			t.Errorf("upload %s is not whole", id)
		}
		calm.call(http.MethodPost, "/api/networks", ring(edges)) // under the same id
	}
	for id, upload := range promised.runs {
		same(id, smallStudy(upload))
	}
	for seed, id := range sweeps {
		same(id, sweep(seed))
	}
}
