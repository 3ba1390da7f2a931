package compat

import "testing"

const library = `
-- m/internal/deep --
package deep
type Shown struct{ Depth int }
func Private() {}
-- m/other --
package other
func Lone() {}
-- m/p --
package p
import "m/internal/deep"
const (
	Version = "1"
	Share, Round, Letter = 0.01, 2.0, 'a'
	Typed float64 = 0.1
)
var Err error
type Alias = deep.Shown
type Doer interface{ Do() }
type Pair[T any] struct{ A, B T }
func (p Pair[T]) First() T { return p.A }
func Each[T ~int | ~string](all ...T) {}
type base struct{ Promoted int }
type Plain struct {
	base
	Size int
	hidden int
}
type Busy struct{ list []int }
func (Busy) Run(steps int) {}
`

func TestAPIBreaks(t *testing.T) {
	released := moduleOf(t, library).API()
	for _, e := range []edit{
		{"Size int", "Size, Added int", ""},
		{"func Lone() {}", "func Lone() {}\nfunc Added() {}", ""},
		{"hidden int", "other string", ""},
		{"list []int", "Added []int", ""},
		{"steps", "count", ""},
		{"Private", "Renamed", ""},
		{`Version = "1"`, `Version = "2"`, ""},

		{`Version = "1"`, `Version = 2`, "m/p.Version: changed"},
		{"0.01", "0.02", "m/p.Share: value changed"},
		{"var Err", "var err", "m/p.Err: removed"},
		{"m/other", "m/internal/other", "package m/other: removed"},
		{"Size int", "Size int64", "Plain.Size: changed"},
		{"Promoted", "promoted", "Plain.Promoted: removed"},
		{"Depth", "Height", "Shown.Depth: removed"},
		{"hidden int", "hidden []int", "old is comparable"},
		{"steps int", "steps, more int", "Busy.Run: changed"},
		{"(Busy)", "(*Busy)", "Busy.Run: removed"},
		{"Do()", "Do(); Undo()", "Doer.Undo: added"},
		{"First", "Head", "First: removed"},
	} {
		breaks, err := moduleOf(t, e.apply(t, library)).APIBreaks(released, "m/p.Version")
		if err != nil {
			t.Fatal(err)
		}
		e.check(t, breaks)
	}
}
