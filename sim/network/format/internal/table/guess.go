package table

import (
	"fmt"
	"strings"
)

// timeLike says whether a column rises like a clock: in even steps, or far above
// the numbers in the next.
func timeLike(c, next column) bool {
	return c.rising && (c.step >= 5 && len(c.values) >= 3 && next.step < c.step || c.low > 10*max(next.high, 1))
}

// isContactList reports that "t i j" is beyond doubt: a clock that ticks in even steps comes before two
// columns with largely the same ids.
func isContactList(first column, ends pair) bool {
	const manyTimes, sameIDs = 30, 0.5
	return ends.a.index == first.index+1 && timeLike(first, ends.a) && first.step > 1 && len(first.values) >= manyTimes && ends.overlap() > sameIDs
}

// guessEnds chooses among three or more columns by their values.
func (t *table) guessEnds(candidates []column) [2]int {
	var numbers, words []column
	for _, c := range candidates {
		if c.numeric {
			numbers = append(numbers, c)
		} else {
			words = append(words, c)
		}
	}
	byWords, rivals := bestWordPair(words)
	byNumbers, why := t.bestNumberPair(numbers)
	t.Unsure = true
	switch first := candidates[0]; {
	case byWords.linked() && (!byNumbers.linked() || byWords.b.index < byNumbers.b.index):
		t.Unsure = rivals > 0 || t.separator == spaces && len(words) > 2 || byNumbers.overlap() > 0.3
		why = "since the same names occur in both"
		if t.separator == spaces && len(words) > 3 {
			why += " (names that hold spaces need quotes, tabs or commas between them)"
		}
		return t.explain(byWords.columns(), why)
	case len(numbers) >= 2 && (byNumbers.linked() && byNumbers.b.index == byNumbers.a.index+1 || first.index == numbers[0].index && candidates[1].numeric):
		t.Unsure = !isContactList(first, byNumbers)
		return t.explain(byNumbers.columns(), why)
	case first.counter || first.rising && !candidates[1].numeric && !candidates[2].numeric:
		return t.explain(pair{a: candidates[1], b: candidates[2]}.columns(), "since the first only counts up")
	}
	return t.explain(pair{a: candidates[0], b: candidates[1]}.columns(), "the first two, since nothing points to others")
}

// bestWordPair returns the pair that shares the most names, and the number of
// other pairs that share some.
func bestWordPair(words []column) (best pair, rivals int) {
	for i, a := range words {
		for _, b := range words[i+1:] {
			p := pairOf(a, b)
			if p.linked() {
				rivals++
			}
			if p.shared > best.shared {
				best = p
			}
		}
	}
	return best, rivals - 1
}

// bestNumberPair decides between "i j w" and "t i j", passing over as many
// leading times and row numbers as there are.
func (t *table) bestNumberPair(numbers []column) (best pair, why string) {
	if len(numbers) < 2 {
		return pair{}, ""
	}
	best, why = pairOf(numbers[0], numbers[1]), "since the rest look like weights or times (i j w)"
	for _, c := range numbers[2:] {
		next, first := pairOf(best.b, c), best.a
		gain := next.overlap() - best.overlap()
		switch {
		case first.counter && len(first.cells) > 3 && next.linked() && next.loops <= best.loops && (best.loops > 0 || next.overlap() > 0.3 && gain > -0.2 || gain > 0):
			why = fmt.Sprintf("since column %d only numbers the rows", first.index+1)
		case timeLike(first, best.b) && gain >= 0 && (next.shared > 0 || best.shared == 0 && c.high < first.high),
			first.rising && gain > 0.2 && next.loops <= best.loops,
			first.rising && gain >= 0 && next.loops == 0 && best.loops > 0 && next.overlap() > 0.5,
			first.index == 0 && gain >= 0 && strings.Contains(strings.ToLower(t.options.Name), "tij"):
			why = fmt.Sprintf("since column %d rises like a time and the same ids occur in the next two (t i j)", first.index+1)
		case gain > 0.4 && best.overlap() < 0.2 && t.complete && next.loops <= best.loops+len(c.cells)/100:
			why = fmt.Sprintf("since the same ids occur in both and column %d holds other numbers (t i j)", first.index+1)
		default:
			return best, why
		}
		best = next
	}
	return best, why
}
