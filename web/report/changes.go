package report

import (
	"fmt"
	"strings"

	"sislab/sim/measure"
)

// changesTable compares each curve with the first.
func changesTable(all curves) Table {
	if len(all) < 2 || all.scaling() || all.manyVariants() {
		return Table{}
	}
	b, base := benchmarkFor(all), all[0]
	// Methods look at one network in different ways, so nothing changes between them.
	variants := len(all.byMethod()) == 1
	t := Table{
		ID: "changes", Title: "What changed", Main: variants, Help: "Against " + quoted(base.name) + ". Errors are standard errors.",
		Columns: []Column{
			textColumn("curve", "Variant"), numberColumn("immunized", "Immunized", "The nodes removed."),
			numberColumn(b.key, b.label, ""), numberColumn("shift", "Shift", "From the first row."),
		},
	}
	if !variants && base.method.peaked != nil {
		t.Title, t.Columns[2].Label, t.Columns[3].Label = "The methods side by side", "Last peak", "Difference"
	}
	for _, c := range all {
		removed := countCell(c.Immunized.Count)
		if c.Immunized.Cut > 0 {
			removed.Text = c.spent()
		}
		t.Rows = append(t.Rows, []Cell{all.cell(c), removed, estimateCell(b.of(c)), shiftFrom(b, base, c)})
	}
	if b.also != nil {
		t.Columns = append(t.Columns, numberColumn(b.also.key, b.also.label, ""), numberColumn(b.also.key+"_shift", "Shift", "From the first row."))
		for i, c := range all {
			t.Rows[i] = append(t.Rows[i], estimateCell(b.also.of(c)), shiftFrom(*b.also, base, c))
		}
		if variants && len(all) > 2 {
			t.Help = sentences(winners(base, all[1:], func(c curve) string { return c.name }), t.Help)
		}
	}
	if base.result.Drawing != nil { // the peaks have a table of their own
		return t
	}
	if base.method.peaked != nil {
		t.Columns = append(t.Columns, textColumn("peaks", "Peaks"))
		for i, c := range all {
			t.Rows[i] = append(t.Rows[i], textCell(peakList(c)))
		}
	}
	if changes := each(all, func(c curve) string { return listed(peakChanges(base, c)) }); variants && strings.Join(changes, "") != "" {
		t.Columns = append(t.Columns, textColumn("peak_changes", "Vanished or new"))
		for i, change := range changes {
			t.Rows[i] = append(t.Rows[i], textCell(capitalized(change)))
		}
	}
	return t
}

func peakList(c curve) string {
	if len(c.Peaks) == 0 {
		return "none"
	}
	return strings.Join(each(c.Peaks, func(p measure.Peak) string {
		if !p.Converged {
			return fmt.Sprintf("%s (%s, not converged)", number(p.Lambda), p.Kind)
		}
		return fmt.Sprintf("%s (%s)", number(p.Lambda), p.Kind)
	}), ", ")
}

func shiftFrom(b benchmark, base, c curve) Cell {
	if d := b.shift(base, c); d != nil && c.Curve != base.Curve {
		return shiftCell(*d)
	}
	return Cell{Text: blank}
}

func shiftCell(d measure.Estimate) Cell {
	cell := estimateCell(&d)
	cell.Text = signed(d.Mean, cell.Text)
	return cell
}
