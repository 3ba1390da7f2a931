// Package describe lays out facts about a network file for a terminal.
package describe

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/dustin/go-humanize"

	"sislab/cmd/sislab/internal/console"
	"sislab/sim/study"
)

const listedHubs = 5

// Network describes the network of the file called name.
func Network(name string, s *study.Summary) string {
	var p page
	p.heading(name)
	p.row("Nodes", count(s.Nodes))
	if s.Directed {
		p.row("Edges", count(s.Edges)+", directed")
	} else {
		p.row("Edges", count(s.Edges))
	}
	if w := s.Weights; w != nil {
		p.row("Weights", fmt.Sprintf("%s to %s, mean %s", amount(w.Least), amount(w.Most), amount(w.Mean)))
	}
	if r := s.Record; r != nil {
		p.row("Record", fmt.Sprintf("%s, with pauses of up to %s", r.Spell(r.Span), r.Spell(r.LongestPause)))
		p.row("Activity", fmt.Sprintf("|%s| up to %.3g contacts at once", bars(pooled(r.Activity)), slices.Max(r.Activity)))
	}
	if s.Components > 1 {
		p.row("Components", fmt.Sprintf("%s, the largest with %s nodes", count(s.Components), count(s.GiantNodes)))
	} else {
		p.row("Components", count(s.Components))
	}
	degree := "Degree"
	if s.Strong != nil {
		degree = "Out-degree"
		p.row("Strong components", fmt.Sprintf("%s with a cycle, the largest with %s nodes", count(s.Strong.Components), count(s.Strong.Nodes)))
	}
	p.row(degree, fmt.Sprintf("⟨k⟩ = %s, ⟨k²⟩ = %s, largest %s", number(s.MeanK), number(s.MeanK2), count(s.Kmax)))
	if s.Kmax > 0 && s.Rankings == nil {
		p.row("Largest hubs", hubs(s.Hubs, func(h study.Hub) (string, float64) { return h.Label, float64(h.Degree) }))
	}
	for _, r := range s.Rankings {
		p.row("Hubs by "+r.Title, hubs(r.Hubs, func(h study.Sized) (string, float64) { return h.Label, h.Value }))
	}
	if e := s.Eigenvector; e != nil {
		p.row("Eigenvalue", fmt.Sprintf("Λ₁ = %s; its vector lives on about %.0f nodes", number(e.Value), 1/e.IPR))
	}

	title := "Epidemic threshold λc (infection rate per link over recovery rate), by theory"
	if s.Dynamics != nil {
		title = "Epidemic threshold λc for " + study.Study{Dynamics: s.Dynamics}.DynamicsRow().Label + ", by theory"
	}
	if s.Weights != nil {
		title = strings.Replace(title, "per link", "per unit of weight", 1)
	}
	if s.Record != nil {
		title = strings.Replace(title, "per link", "in contact", 1)
	}
	p.heading(title)
	for _, t := range s.Theories() {
		meaning, lambda := strings.TrimSuffix(t.Brief+", "+t.Formula, ", "), s.Thresholds.Of(t.Key)
		if r := s.Record; r != nil && r.PerHour() > 0 && lambda != nil {
			meaning = fmt.Sprintf("%.3g per hour of contact\t%s", *lambda*r.PerHour(), t.Brief)
		}
		p.threshold(t.Name, lambda, meaning)
	}

	if len(s.Notes) > 0 {
		p.heading("Notes")
	}
	for _, note := range s.Notes {
		p.wrap("  - ", note)
	}
	return p.String()
}

func hubs[T any](all []T, read func(T) (label string, size float64)) string {
	var parts []string
	for _, hub := range all[:min(len(all), listedHubs)] {
		label, size := read(hub)
		parts = append(parts, fmt.Sprintf("%s (%s)", clip(label), amount(size)))
	}
	return strings.Join(parts, ", ")
}

func count(n int) string { return humanize.Comma(int64(n)) }

func number(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) }

// amount writes what may be a count in full.
func amount(x float64) string {
	if x < 1e15 && (x >= 1e4 || x == math.Trunc(x)) {
		return count(int(math.Round(x)))
	}
	return number(x)
}

func clip(text string) string {
	const most = 24
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

// page collects headings, wrapped sentences and rows whose cells line up.
type page struct{ text strings.Builder }

func (p *page) heading(title string) {
	if p.text.Len() > 0 {
		p.text.WriteString("\n")
	}
	p.wrap("", title)
}

func (p *page) row(cells ...string) {
	for i, cell := range cells {
		cells[i] = console.Plain(cell)
	}
	p.text.WriteString("  " + strings.Join(cells, "\t") + "\n")
}

func (p *page) threshold(name string, value *float64, meaning string) {
	text := "undefined"
	if value != nil {
		text = number(*value)
	}
	p.row(append([]string{name, text}, strings.Split(meaning, "\t")...)...)
}

// wrap breaks a sentence into lines that hang under its first word.
func (p *page) wrap(bullet, sentence string) {
	const width = 80
	line := bullet
	for i, word := range strings.Fields(console.Plain(sentence)) {
		if i > 0 && len([]rune(line+word)) >= width {
			p.text.WriteString(line + "\n")
			line = strings.Repeat(" ", len(bullet))
		} else if i > 0 {
			line += " "
		}
		line += word
	}
	p.text.WriteString(line + "\n")
}

func (p *page) String() string {
	var out strings.Builder
	columns := tabwriter.NewWriter(&out, 0, 0, 3, ' ', 0)
	fmt.Fprint(columns, p.text.String())
	columns.Flush()
	return out.String()
}
