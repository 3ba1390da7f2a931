package lesson

import (
	"math"
	"strconv"
	"strings"

	"sislab/sim/measure"
	"sislab/web/chart"
)

// Finding sets a value from a paper beside the one measured.
type Finding struct {
	Quantity string `json:"quantity"`
	Source   string `json:"source"` // where the paper says it
	Paper    string `json:"paper"`
	Ours     string `json:"ours"`    // "" until it is measured
	Verdict  string `json:"verdict"` // "agrees" or "differs"; "" until all that it rests on has finished
	Note     string `json:"note"`

	Value *measure.Estimate `json:"value"` // the number behind Ours
}

// claim is something that a paper says, and the way to measure it.
type claim struct {
	quantity, source string
	paper            expectation
	ours             reading
	note             string
}

// expectation is a paper's value, and the test of a measurement against it.
type expectation struct {
	text string
	// met is told the measured value and twice its standard error.
	met func(value, doubt float64) bool
}

// tolerance is how far off a measurement may be, beyond its doubt, and still agree.
// All lessons share it, so that none can be tuned to its result.
const tolerance = 0.05

// about expects a value, given as the paper prints it.
func about(printed string) expectation {
	value, _, _ := strings.Cut(strings.ReplaceAll(printed, "−", "-"), " ")
	want, err := strconv.ParseFloat(value, 64)
	return expectation{printed, func(got, doubt float64) bool {
		return err == nil && math.Abs(got-want) <= tolerance*math.Abs(want)+doubt
	}}
}

// computed expects the value of one of a paper's formulas.
func computed(want float64) expectation {
	e := about(strconv.FormatFloat(want, 'g', -1, 64))
	e.text = chart.Number(want, 3)
	return e
}

// level expects an exponent of 0, to within the tolerance.
func level(text string) expectation {
	return expectation{text, func(got, doubt float64) bool { return math.Abs(got) <= tolerance+doubt }}
}

// under expects a value that is clearly less than a bound.
func under(bound float64, text string) expectation {
	return expectation{text, func(got, doubt float64) bool { return got+doubt < bound }}
}

// over expects a value that is clearly more than a bound.
func over(bound float64, text string) expectation {
	return expectation{text, func(got, doubt float64) bool { return got-doubt > bound }}
}

func (c claim) check(r results) Finding {
	f := Finding{Quantity: c.quantity, Source: c.source, Paper: c.paper.text, Note: c.note}
	v := c.ours(r)
	if f.Value = v.Estimate; v.Estimate == nil {
		if v.finished {
			f.Ours = "not found"
		}
		return f
	}
	f.Ours = chart.WithError(v.Mean, v.se())
	if v.se() == 0 {
		f.Ours = strconv.FormatFloat(v.Mean, 'g', 3, 64)
	}
	if !v.finished {
		return f
	}
	if v.rough {
		f.Ours += " (rough)"
	}
	if f.Verdict = "differs"; c.paper.met(v.Mean, 2*v.se()) {
		f.Verdict = "agrees"
	}
	return f
}
