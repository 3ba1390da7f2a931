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
	for i, c := range all {
		row := []Cell{all.cell(c), countCell(c.Immunized.Count), estimateCell(b.of(c)), {Text: blank}}
		if d := b.shift(base, c); d != nil && i > 0 {
			row[3] = shiftCell(*d)
		}
		t.Rows = append(t.Rows, row)
	}
	if b.also != nil {
		t.Columns = append(t.Columns, numberColumn(b.also.key, b.also.label, ""))
		for i, c := range all {
			t.Rows[i] = append(t.Rows[i], estimateCell(b.also.of(c)))
		}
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

func shiftCell(d measure.Estimate) Cell {
	cell := estimateCell(&d)
	cell.Text = signed(d.Mean, cell.Text)
	return cell
}
