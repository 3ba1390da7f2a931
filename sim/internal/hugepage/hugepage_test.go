package hugepage

import (
	"slices"
	"testing"
)

func TestMakeGivesZeroedSlicesOfAnySize(t *testing.T) {
	for _, n := range []int{0, 1, pageBytes / 4, pageBytes/4 + 1, 3 * pageBytes / 4} {
		s := Make[uint32](n)
		if len(s) != n || slices.ContainsFunc(s, func(x uint32) bool { return x != 0 }) {
			t.Errorf("Make(%d) has length %d or is not zeroed", n, len(s))
		}
	}
}
