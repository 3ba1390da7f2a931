package console

import (
	"slices"
	"strings"
	"testing"

	"sislab/sim/study"
)

// screen returns the lines that a terminal shows after the output.
func screen(output string) (lines []string) {
	for line := range strings.SplitSeq(output, "\n") {
		var shown []rune
		for pass := range strings.SplitSeq(line, "\r") {
			runes := []rune(pass)
			shown = append(runes, shown[min(len(runes), len(shown)):]...)
		}
		lines = append(lines, strings.TrimRight(string(shown), " "))
	}
	return lines
}

func TestStatusStaysBelowMessagesAndFitsTheWidth(t *testing.T) {
	var out strings.Builder
	c := &Console{out: &out, width: func() int { return 56 }}
	c.Progress(study.Progress{Elapsed: 3, Phase: "Building the network"})
	c.Say("joined")
	c.Progress(study.Progress{Fraction: 0.5, Remaining: new(7500.0), Phase: "Simulating"})
	want := []string{"joined", "██████████░░░░░░░░░░  50%  about 2 h 05 min left  Simul"}
	if got := screen(out.String()); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	c.Status("")
	if got := screen(out.String()); !slices.Equal(got, []string{"joined", ""}) {
		t.Errorf("at the end, got %q", got)
	}
}
