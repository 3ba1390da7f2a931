//go:build slow

package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"
	"time"
)

// everyStudy returns one for each method, dynamics and kind of network, some of which the server refuses. Each
// takes about a second.
func everyStudy(s served) (studies []string) {
	var file strings.Builder
	file.WriteString("source,target,weight,time\n")
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 3000 {
		fmt.Fprintf(&file, "n%d,n%d,%d,%d\n", random.IntN(300), random.IntN(300), 1+random.IntN(4), 20*(i/300))
	}
	upload := s.call(http.MethodPost, "/api/networks", file.String()).ID
	for _, kind := range []string{``, `, "weights": "weight"`, `, "directed": true`, `, "times": {"column": "time", "infectious_period": 200}`} {
		for _, dynamics := range []string{`"sis"`, `"sirs", "waning": 0.5`, `"sir"`, `"contact"`} {
			for _, method := range []string{
				`"qs", "precision": 0.03, "effort": 0.01`, `"lifespan", "precision": 0.03, "effort": 0.01`, `"outbreak", "precision": 0.03, "effort": 0.01`,
				`"trajectory", "trajectory": {"until": 20, "runs": 1000}`, `"trajectory", "trajectory": {"until": 20, "runs": 1000, "update": "parallel"}`,
				`"coupled", "trajectory": {"until": 20, "runs": 1000}`, `"passage", "passage": {"runs": 1000}`, `"theory"`,
			} {
				studies = append(studies, fmt.Sprintf(`{"network": {"id": %q%s}, "dynamics": {"model": %s}, "method": %s}`, upload, kind, dynamics, method))
			}
		}
	}
	return studies
}

func TestTwoHundredKillsChangeNoResultOfAnyMethodDynamicsOrKind(t *testing.T) {
	const kills, atOnce = 200, 3
	calm, wanted := startServer(t, t.TempDir()), map[string]string{}
	var studies []string
	for _, study := range everyStudy(calm) {
		var started apiAnswer
		if data, err := calm.try(http.MethodPost, "/api/runs", study); err != nil || json.Unmarshal(data, &started) != nil {
			continue
		}
		id := started.ID
		waitUntil(t, "it ended", func() bool { return calm.call(http.MethodGet, "/api/runs/"+id+"?result=0", "").ended() })
		if a := calm.call(http.MethodGet, "/api/runs/"+id, ""); a.Status == "done" {
			studies, wanted[study] = append(studies, study), string(a.Result)
		} else if strings.Contains(a.Error, "internal") {
			t.Errorf("%s: %s", study, a.Error)
		}
	}
	calm.kill()

	data, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	s := startServer(t, data)
	everyStudy(s)
	going, begun, killed, resumed := map[string]string{}, 0, 0, 0
	for ; killed < kills || begun < len(studies); killed++ {
		for id, study := range going {
			if s.call(http.MethodGet, "/api/runs/"+id+"?result=0", "").ended() {
				compareRun(s, id, study, wanted[study])
				delete(going, id)
			}
		}
		for ; len(going) < atOnce; begun++ {
			study := studies[begun%len(studies)]
			going[s.call(http.MethodPost, "/api/runs", study).ID] = study
		}
		time.Sleep(time.Duration(random.Int64N(int64(1200 * time.Millisecond))))
		s.kill()
		resumed += strings.Count(s.stderr.String(), "checkpoint_bytes=") - strings.Count(s.stderr.String(), "checkpoint_bytes=0")
		s = startServer(t, data)
	}
	for id, study := range going {
		compareRun(s, id, study, wanted[study])
	}
	if t.Logf("%d kills over %d runs of %d studies, taken up from a checkpoint %d times", killed, begun, len(studies), resumed); resumed < kills/2 || len(studies) < 50 {
		t.Error("the kills met too few checkpoints, or too few kinds of study")
	}
}

func compareRun(s served, id, study, want string) {
	if got := s.finish(id); string(got.Result) != want {
		s.t.Errorf("%s differs from the undisturbed run", study)
	}
}
