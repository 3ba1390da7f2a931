package study_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"

	"sislab/sim/study"
)

// digest stands for all values of one field of a result, such as every point's χ.
// Unlike a hash, it can be compared with a tolerance.
type digest struct {
	Count int     `json:"n"`
	Sum   float64 `json:"sum"` // each value weighted by its place, so that order counts

	slack float64 // how far Sum may differ through rounding
}

// pinTolerance is the relative error allowed to a value that is not whole. Theory's
// iterations end in other digits on other processors, while one other random event
// changes the whole counts of events, which get no tolerance.
const pinTolerance = 1e-6

type pinnedPeak struct {
	Lambda float64 `json:"lambda"`
	SE     float64 `json:"se"`
}

func pinOf(t *testing.T, text json.RawMessage, result *study.Result) pin {
	t.Helper()
	data, err := json.Marshal(result)
	if err != nil {
		t.Fatal(err)
	}
	p := pin{Study: text, Engine: study.EngineVersion, Arithmetic: arithmetic(), Numbers: digestsOf(t, data)}
	if result.Study.Lambdas == nil {
		for _, peak := range result.Curves[0].Peaks {
			p.Peaks = append(p.Peaks, pinnedPeak{peak.Lambda, peak.SE})
		}
	}
	return p
}

// digestsOf sums up the numbers and booleans of a result, and passes over its words.
func digestsOf(t *testing.T, result []byte) map[string]digest {
	t.Helper()
	var tree map[string]any
	if err := json.Unmarshal(result, &tree); err != nil {
		t.Fatal(err)
	}
	digests := map[string]digest{}
	addDigests(digests, "curves", tree["curves"])
	addDigests(digests, "scaling", tree["scaling"])
	return digests
}

func addDigests(digests map[string]digest, path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, field := range value {
			addDigests(digests, path+"."+key, field)
		}
	case []any:
		for _, item := range value {
			addDigests(digests, itemPath(path, item), item)
		}
	case bool:
		addDigests(digests, path, map[bool]float64{true: 1}[value])
	case float64:
		d := digests[path]
		d.Count++
		term := float64(d.Count) * value
		if d.Sum += term; value != math.Trunc(value) {
			d.slack += pinTolerance * math.Abs(term)
		}
		digests[path] = d
	}
}

// itemPath tells fits, series and mean fields apart by name, so that a new one
// moves no other. The items of other arrays share a digest.
func itemPath(array string, item any) string {
	object, _ := item.(map[string]any)
	switch array[strings.LastIndex(array, ".")+1:] {
	case "fits", "series":
		return fmt.Sprintf("%s[%v]", array, object["name"])
	case "mean_field":
		return fmt.Sprintf("%s[%v %v]", array, object["theory"], object["of"])
	}
	return array
}

// changes lists the pinned fields whose numbers differ in now. With another
// arithmetic a search may take another path, and need only find the same peaks.
func (p pin) changes(now pin) (changes []string) {
	if p.Peaks != nil && p.Arithmetic != now.Arithmetic {
		const sigmas = 4
		if !slices.EqualFunc(p.Peaks, now.Peaks, func(a, b pinnedPeak) bool {
			return math.Abs(a.Lambda-b.Lambda) <= sigmas*math.Hypot(a.SE, b.SE)
		}) {
			changes = append(changes, fmt.Sprintf("the peaks were %+v, and are %+v", p.Peaks, now.Peaks))
		}
		return changes
	}
	for _, path := range slices.Sorted(maps.Keys(p.Numbers)) {
		const noise = 1e-12 // what rounding leaves of a value that should be 0
		was, is := p.Numbers[path], now.Numbers[path]
		if was.Count != is.Count || math.Abs(was.Sum-is.Sum) > is.slack+noise {
			changes = append(changes, fmt.Sprintf("%s: %d values with the weighted sum %.10g became %d with %.10g", path, was.Count, was.Sum, is.Count, is.Sum))
		}
	}
	return changes
}

// justAboveOne is a variable, so that its square is left to the processor.
var justAboveOne = 1 + 0x1p-30

// arithmetic names what decides the last digits: the architecture, the instructions
// that package math picks, and whether the compiler fuses a product into a sum.
func arithmetic() string {
	name := runtime.GOARCH
	if cpu.X86.HasFMA {
		name += " fma"
	}
	if justAboveOne*justAboveOne-(1+0x1p-29) != 0 {
		name += " fused"
	}
	return name
}

func TestDigestsSeeNumbersButNotWordsOrNewFields(t *testing.T) {
	const pinned = `{"curves": [{"note": "a", "events": 123456789, "ok": true, "y": [0.25, 0.5, null], "fits": [{"name": "f", "c": 1.5}]}]}`
	was := pin{Numbers: digestsOf(t, []byte(pinned))}
	for _, c := range []struct {
		old, new string
		changes  bool
	}{
		{`"a"`, `"b"`, false},
		{`"ok"`, `"more": 3, "name": "n", "ok"`, false},
		{`[{"name"`, `[{"name": "g", "c": 7}, {"name"`, false},
		{`0.25`, `0.2500000001`, false},
		{`0.25`, `0.25001`, true},
		{`0.25, 0.5`, `0.5, 0.25`, true},
		{`null`, `0`, true},
		{`123456789`, `123456788`, true},
		{`true`, `false`, true},
		{`"events"`, `"work"`, true},
	} {
		now := pin{Numbers: digestsOf(t, []byte(strings.Replace(pinned, c.old, c.new, 1)))}
		if changes := was.changes(now); (changes != nil) != c.changes {
			t.Errorf("%s for %s gave the changes %q", c.new, c.old, changes)
		}
	}
}

func TestASearchWithAnotherArithmeticIsHeldToItsPeaks(t *testing.T) {
	was := pin{Arithmetic: "here", Peaks: []pinnedPeak{{0.2, 0.01}}, Numbers: map[string]digest{"x": {Count: 1}}}
	for _, c := range []struct {
		now     pin
		changes bool
	}{
		{pin{Arithmetic: "there", Peaks: []pinnedPeak{{0.21, 0.01}}}, false},
		{pin{Arithmetic: "there", Peaks: []pinnedPeak{{0.3, 0.01}}}, true},
		{pin{Arithmetic: "there"}, true},
		{pin{Arithmetic: "here", Peaks: was.Peaks}, true},
	} {
		if changes := was.changes(c.now); (changes != nil) != c.changes {
			t.Errorf("%+v gave the changes %q", c.now, changes)
		}
	}
}
