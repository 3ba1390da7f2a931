package table

import (
	"fmt"
	"strings"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

// filter holds the conditions that are on a table's columns.
type filter []columnCondition

type columnCondition struct {
	*draft.Condition
	column int
}

// filter claims the conditions that name a column. Any other is an error, unless the rows hold
// attributes of their own that it may name.
func (t *table) filter(hasAttributes bool) (f filter, err error) {
	for _, c := range t.d.Keep.Where {
		column := t.columnChosen(c.Name)
		if c.OfTable = column >= 0; c.OfTable {
			f = append(f, columnCondition{c, column})
		} else if !hasAttributes {
			mend := fmt.Sprintf("give a number from 1 to %d", max(t.width, len(t.header)))
			if t.header != nil {
				mend += ", or a name from the header " + text.Quote(strings.Join(t.header, ", "))
			}
			return nil, fmt.Errorf("there is no column %s to compare; %s", text.Quote(c.Name), mend)
		}
	}
	return f, nil
}

func (f filter) keeps(cells [][]byte, line int) (bool, error) {
	for _, c := range f {
		if holds, err := c.Holds(cellAt(cells, c.column), line); !holds {
			return false, err
		}
	}
	return true, nil
}
