// Package report turns results into what people see: sentences, charts and
// tables. A [Report] is ready for JSON, and a page only has to place it.
package report

import (
	"sislab/sim/study"
	"sislab/web/chart"
)

// Report is everything that is shown of a result or a network. All its strings
// are plain text, and none of its slices is nil.
type Report struct {
	Headline string        `json:"headline"` // the answer, in a sentence
	Details  []string      `json:"details"`  // the evidence, and how the theories fare
	Warnings []string      `json:"warnings"`
	Charts   []chart.Chart `json:"charts"`
	Tables   []Table       `json:"tables"`
}

func Of(results ...*study.Result) Report { return Report{"", []string{}, []string{}, []chart.Chart{}, []Table{}} }

func Headline(result *study.Result) string { return "" }

func Network(s *study.Summary) Report { return Of() }

func At(result *study.Result, lambda float64) Report { return Of() }
