package table

// rule is one way to understand a part of a table. The rules of each part stand in a list, and the
// first that applies decides.
//
// To teach the package a new kind of table, add a rule where it belongs in that order. A test holds
// every example to being decided by its own rule, and to giving the same small network: a triangle
// with a tail.
type rule[Evidence, Verdict any] struct {
	name    string
	decide  func(Evidence) (Verdict, bool)
	example string
}

// trail names the rules that have decided.
type trail []string

func decide[Evidence, Verdict any](rules []rule[Evidence, Verdict], e Evidence, t *trail) (verdict Verdict, ok bool) {
	for _, r := range rules {
		if verdict, ok = r.decide(e); ok {
			*t = append(*t, r.name)
			return verdict, true
		}
	}
	return *new(Verdict), false
}

// most says whether at least four in five items pass a test.
func most[T any](items []T, test func(T) bool) bool {
	return len(items) > 0 && share(items, test) >= 0.8
}

// majority says whether more than half of them do.
func majority[T any](items []T, test func(T) bool) bool { return share(items, test) > 0.5 }

func all[T any](items []T, test func(T) bool) bool { return share(items, test) == 1 }

func share[T any](items []T, test func(T) bool) float64 {
	passed := 0
	for _, item := range items {
		if test(item) {
			passed++
		}
	}
	return float64(passed) / float64(max(len(items), 1))
}
