package study_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/study"
)

var renewPins = flag.Bool("renew-pins", false, "fill in new pins, and rewrite those of a lower EngineVersion")

// pin is a file in testdata/pins: a study, and the numbers that one engine gave
// for it. A new one holds only the study.
type pin struct {
	Study      json.RawMessage   `json:"study"`
	Engine     string            `json:"engine"`
	Arithmetic string            `json:"arithmetic"`
	Peaks      []pinnedPeak      `json:"peaks,omitempty"` // of a search
	Numbers    map[string]digest `json:"numbers"`
}

func TestNumbersChangeOnlyWithTheEngineVersion(t *testing.T) {
	if testing.Short() {
		t.Skip("simulates every method")
	}
	files, _ := filepath.Glob("testdata/pins/*.json")
	pinned := map[string]bool{}
	for _, file := range files {
		was, s := readPin(t, file)
		pinned[s.Method] = true
		t.Run(filepath.Base(file), func(t *testing.T) {
			result, err := study.NewEngine(study.Config{Open: pinnedNetwork}).Run(t.Context(), s)
			if err != nil {
				t.Fatal(err)
			}
			now := pinOf(t, was.Study, result)
			rewrite, err := was.judge(now, *renewPins)
			if err != nil {
				t.Fatal(err)
			}
			if rewrite {
				writePin(t, file, now)
			}
		})
	}
	for _, method := range study.Methods() {
		if !pinned[method.Name] {
			t.Errorf(`the method %s has no pinned study: write {"study": {…}} with a small one to sim/study/testdata/pins/%[1]s.json, and run make pins`, method.Name)
		}
	}
}

// pinnedNetwork stands for any upload. Its weights span four decades, and one edge in three leads both ways.
func pinnedNetwork(ctx context.Context, n study.Network) (*network.Graph, []string, error) {
	list, r := network.EdgeList{Nodes: 1500, Directed: n.Directed}, rand.New(rand.NewPCG(1, 2))
	for i := range 3 * list.Nodes {
		u, v := r.Uint32N(1+r.Uint32N(1500)), r.Uint32N(1500)
		for _, ends := range [][]uint32{{u, v}, {v, u}}[:1+i%3/2] {
			if list.Ends = append(list.Ends, ends...); n.Weights != "" {
				list.Weights = append(list.Weights, float64(int(1)<<r.IntN(14)))
			}
		}
	}
	g, _, err := list.Build(ctx)
	return g, nil, err
}

// judge says whether the pin is to be replaced by now, or why now cannot stand.
func (p pin) judge(now pin, renew bool) (rewrite bool, err error) {
	switch {
	case p.Engine == now.Engine:
		if changes := p.changes(now); changes != nil {
			return false, fmt.Errorf("the numbers changed, but study.EngineVersion is still %q:\n  %s\nUndo the change, or raise study.EngineVersion and run make pins",
				now.Engine, strings.Join(changes, "\n  "))
		}
		return false, nil
	case p.Engine != "" && !versionRose(p.Engine, now.Engine):
		return false, fmt.Errorf("study.EngineVersion went from %q to %q: it must be a whole number that only rises", p.Engine, now.Engine)
	case !renew:
		return false, fmt.Errorf("this study is not pinned to study.EngineVersion %q yet: run make pins", now.Engine)
	}
	return true, nil
}

func versionRose(from, to string) bool {
	low, errLow := strconv.Atoi(from)
	high, errHigh := strconv.Atoi(to)
	return errLow == nil && errHigh == nil && low < high
}

func readPin(t *testing.T, file string) (p pin, s study.Study) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(data, &p)
	}
	if err == nil {
		s, err = study.Parse(p.Study)
	}
	if err != nil {
		t.Fatalf("%s: %v", file, err)
	}
	return p, s
}

// writePin gives the study, the peaks and each digest one line.
func writePin(t *testing.T, file string, p pin) {
	t.Helper()
	data, err := json.Marshal(p)
	if err == nil {
		lines := strings.NewReplacer(`,"engine":`, ",\n\"engine\":", `,"numbers":{`, ",\n\"numbers\":{\n", `},"curves`, "},\n\"curves", `},"scaling`, "},\n\"scaling")
		err = os.WriteFile(file, []byte(lines.Replace(string(data))+"\n"), 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestPinsAreRewrittenOnlyForAHigherEngineVersion(t *testing.T) {
	at := func(engine string, sum float64) pin {
		return pin{Engine: engine, Numbers: map[string]digest{"x": {Count: 1, Sum: sum}}}
	}
	for _, c := range []struct {
		name            string
		was, now        pin
		passes, rewrite bool // without renewing, and with it
	}{
		{"the same", at("1", 5), at("1", 5), true, false},
		{"other numbers", at("1", 5), at("1", 6), false, false},
		{"raised", at("9", 5), at("10", 6), false, true},
		{"lowered", at("2", 5), at("1", 5), false, false},
		{"not a number", at("1", 5), at("1b", 6), false, false},
		{"a new study", pin{}, at("1", 5), false, true},
	} {
		if rewrite, err := c.was.judge(c.now, false); rewrite || (err == nil) != c.passes {
			t.Errorf("%s: checking gave %v, %v", c.name, rewrite, err)
		}
		if rewrite, err := c.was.judge(c.now, true); rewrite != c.rewrite || (err == nil) != (c.passes || c.rewrite) {
			t.Errorf("%s: renewing gave %v, %v", c.name, rewrite, err)
		}
	}
}
