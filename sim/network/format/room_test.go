package format

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func lines(n int, pattern string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, pattern, i, (7*i+1)%n)
	}
	return text.String()
}

func TestRoomCoversWhatIsHeldAndCanEndTheReading(t *testing.T) {
	for name, content := range map[string]string{
		"pairs.txt": lines(50_000, "a%d b%d\n"),
		"g.dot":     "graph {\n" + lines(50_000, "%d--%d\n") + "}",
		"g.net":     "*Vertices 500000\n*Edges\n1 2\n",
	} {
		var before, now runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		var granted int64
		holds := func() {
			runtime.GC()
			if runtime.ReadMemStats(&now); granted > 0 && int64(now.HeapAlloc)-int64(before.HeapAlloc) > granted {
				t.Errorf("%s: %d bytes are held, and %d were asked for", name, now.HeapAlloc-before.HeapAlloc, granted)
			}
		}
		g, _, err := Read(t.Context(), strings.NewReader(content), Options{Name: name, Room: func(bytes int64) error {
			holds()
			granted = bytes
			return nil
		}})
		if holds(); err != nil || granted < g.Bytes() {
			t.Fatalf("%s: %d bytes were asked for; %v", name, granted, err)
		}
		full := errors.New("full")
		_, _, err = Read(t.Context(), strings.NewReader(content), Options{Name: name, Room: func(bytes int64) error {
			return map[bool]error{true: full}[bytes > granted/2]
		}})
		if !errors.Is(err, full) {
			t.Errorf("%s: without room, the error is %v", name, err)
		}
	}
}

func TestADirectedNetworkIsReadWithoutACopyForEachNode(t *testing.T) {
	const nodes = 5000
	content := lines(nodes, "%d %d\n")
	allocations := func(directed bool) float64 {
		return testing.AllocsPerRun(1, func() {
			if _, _, err := Read(t.Context(), strings.NewReader(content), Options{Directed: directed}); err != nil {
				t.Fatal(err)
			}
		})
	}
	if more := allocations(true) - allocations(false); more > nodes/10 {
		t.Errorf("directions cost %.0f allocations", more)
	}
}
