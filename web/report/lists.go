package report

import "slices"

func each[A, B any](list []A, f func(A) B) []B {
	mapped := make([]B, len(list))
	for i, x := range list {
		mapped[i] = f(x)
	}
	return mapped
}

func filter[S ~[]E, E any](list S, keep func(E) bool) (kept S) {
	for _, x := range list {
		if keep(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

// appendNew appends the items that are neither zero nor in the list already.
func appendNew[E comparable](list []E, items ...E) []E {
	var zero E
	for _, x := range items {
		if x != zero && !slices.Contains(list, x) {
			list = append(list, x)
		}
	}
	return list
}

// groupBy splits a list by a key, in order of first appearance.
func groupBy[S ~[]E, E any, K comparable](list S, key func(E) K) (groups []S) {
	places := map[K]int{}
	for _, x := range list {
		i, seen := places[key(x)]
		if !seen {
			i, places[key(x)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], x)
	}
	return groups
}

// evenly picks at most n items, with the last and, if n > 1, the first among them.
func evenly[E any](list []E, n int) []E {
	if len(list) <= n {
		return list
	}
	picked := make([]E, n)
	for i := range picked {
		picked[n-1-i] = list[len(list)-1-i*(len(list)-1)/max(n-1, 1)]
	}
	return picked
}
