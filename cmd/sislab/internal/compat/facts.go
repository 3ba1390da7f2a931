package compat

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Facts say, by the name of each thing that a program can rely on, what it is like.
// A name holds no ": ".
type Facts map[string]string

// Traits may end a JSON field's description, in this order. A reader gains if they
// go, so that is no break.
const (
	nullable = ", or null"
	optional = ", or absent"
	inPart   = ", in an optional part"
)

// String returns one line for each fact, sorted.
func (f Facts) String() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(f)) {
		fmt.Fprintf(&text, "%s: %s\n", name, f[name])
	}
	return text.String()
}

// Breaks lists the facts that no longer hold, of those that [Facts.String] wrote
// at a release.
func (f Facts) Breaks(released string) (breaks []string) {
	for line := range strings.Lines(released) {
		name, was, _ := strings.Cut(strings.TrimSpace(line), ": ")
		if now, ok := f[name]; !ok {
			breaks = append(breaks, fmt.Sprintf("%s is gone (was %s)", name, was))
		} else if !keeps(now, was) {
			breaks = append(breaks, fmt.Sprintf("%s was %s, and is now %s", name, was, now))
		}
	}
	return breaks
}

func keeps(now, was string) bool {
	for _, trait := range []string{inPart, optional, nullable} {
		var had bool
		if was, had = strings.CutSuffix(was, trait); had {
			now = strings.TrimSuffix(now, trait)
		}
	}
	return now == was
}
