package study

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

// endemicStudy has lanes that outweigh its network. Nothing foresees that under SIRS.
func endemicStudy(dynamics string, lambdas int) string {
	var list []string
	for i := range lambdas {
		list = append(list, fmt.Sprint(1+float64(i)/float64(lambdas)))
	}
	return fmt.Sprintf(`{"network":{"model":"er","nodes":50000},%s"method":"qs","lambdas":[%s],"mean_field":[],"qs":{"relax":1,"average":1}}`, dynamics, strings.Join(list, ","))
}

const waning = `"dynamics":{"model":"sirs","waning":1},`

func TestLanesCountTowardsTheMemory(t *testing.T) {
	e := NewEngine(Config{Memory: 32 << 20})
	if err := e.Check(parse(t, endemicStudy("", 1000))); !errors.Is(err, ErrTooLarge) || !strings.HasPrefix(err.Error(), "lambdas") {
		t.Errorf("lanes that are foreseen gave %v", err)
	}
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	r := e.Start(t.Context(), parse(t, endemicStudy(waning, 200)), nil)
	<-r.Done()
	runtime.GC()
	runtime.ReadMemStats(&after)
	if held := int64(after.HeapAlloc) - int64(before.HeapAlloc); !errors.Is(r.Err(), ErrTooLarge) || held > 32<<20 || r.Progress().Tasks == 0 {
		t.Errorf("lanes that grow ended with %v, and hold %d bytes", r.Err(), held)
	}
}

func TestARunWaitsForItsLanesAndGivesTheSameNumbers(t *testing.T) {
	s := parse(t, endemicStudy(waning, 10))
	e := NewEngine(Config{Memory: 64 << 20})
	other := e.Claim(Client{})
	if err := other.Hold(t.Context(), other.Most()-s.resultBytes(false)-s.largestJob().least-1<<20); err != nil {
		t.Fatal(err)
	}
	r := e.Start(t.Context(), s, nil)
	until(t, r, func() bool { p := r.Progress(); return p.Waiting && p.Tasks > 0 })
	other.Release()
	if marshal(t, finish(t, r)) != marshal(t, finish(t, e.Start(t.Context(), s, nil))) {
		t.Error("waiting changed the numbers")
	}
	if e.memory.Spare() != e.config.Memory {
		t.Error("the runs kept memory")
	}
}

type sizeOfWrites struct{ total, largest int }

func (w *sizeOfWrites) Write(p []byte) (int, error) {
	w.total, w.largest = w.total+len(p), max(w.largest, len(p))
	return len(p), nil
}

func TestACheckpointIsWrittenALaneAtATime(t *testing.T) {
	r := NewEngine(Config{}).Start(t.Context(), parse(t, endemicStudy("", 10)), nil)
	finish(t, r)
	var w sizeOfWrites
	if err := r.WriteCheckpoint(&w); err != nil || w.total != len(r.Checkpoint()) || w.largest > w.total/5 {
		t.Errorf("it wrote %+v; %v", w, err)
	}
}
