package study

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"sislab/sim/measure"
	"sislab/sim/network"
	"sislab/sim/network/format"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// pathOf finds a file under "reference/" in the repository, and any other relative path in
// the folder of public networks, which may be absent.
func pathOf(file string) string {
	switch {
	case filepath.IsAbs(file):
		return file
	case strings.HasPrefix(file, "reference/"):
		return filepath.Join("../testdata", file)
	}
	return filepath.Join("../../../shared", file)
}

// open reads a network's id as an edge list with ";" between the lines, and its
// file from pathOf.
func open(ctx context.Context, n Network) (*network.Graph, []string, error) {
	text := strings.ReplaceAll(n.ID, ";", "\n")
	if n.File != "" {
		data, err := os.ReadFile(pathOf(n.File))
		if err != nil {
			return nil, nil, err
		}
		text = string(data)
	}
	g, report, err := format.Read(ctx, strings.NewReader(text), format.Options{Name: n.File, Directed: n.Directed, Weights: n.Weights, Times: n.Times})
	return g, report.Notes, err
}

func parse(t testing.TB, text string) Study {
	t.Helper()
	s, err := Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func finish(t testing.TB, r *Run) *Result {
	t.Helper()
	<-r.Done()
	if err := r.Err(); err != nil {
		t.Fatal(err)
	}
	return r.Result()
}

func result(t testing.TB, text string) *Result {
	t.Helper()
	return finish(t, NewEngine(Config{Open: open}).Start(t.Context(), parse(t, text), nil))
}

func marshal(t testing.TB, value any) string {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// until waits for the run to reach a state, which must come before its end.
func until(t *testing.T, r *Run, reached func() bool) {
	t.Helper()
	for !reached() {
		select {
		case <-r.Changed():
		case <-r.Done():
			if !reached() {
				t.Fatalf("the run ended first, with %v", r.Err())
			}
		}
	}
}

// pairing is a dynamics and a method that suits it.
type pairing struct{ model, method string }

func (p pairing) String() string { return p.model + " " + p.method }

func (p pairing) settings() string {
	return `"dynamics":{"model":"` + p.model + `"},"method":"` + p.method + `"`
}

func offered() (all []pairing) {
	tables := AllTables()
	for _, d := range tables.Dynamics {
		for _, m := range tables.Methods {
			if tables.Offers[d.Name][m.Name].Refusal == "" {
				all = append(all, pairing{d.Name, m.Name})
			}
		}
	}
	return all
}

// suiting returns the first dynamics that the method takes.
func suiting(method string) measure.Dynamics {
	all := offered()
	return measure.Dynamics{Model: all[slices.IndexFunc(all, func(p pairing) bool { return p.method == method })].model}
}
