package syntax

import (
	"errors"
	"fmt"
)

// array reads a dense matrix, which is stored column by column: whole, or from
// the diagonal down if it is symmetric, or from below it if skew-symmetric.
func (p *market) array() error {
	size, ok := p.wholes(2)
	if !ok || size[0] == 0 {
		return errors.New("an array starts with its numbers of rows and columns; add that line")
	}
	p.rows, p.columns = size[0], size[1]
	if err := p.d.Allow(max(p.rows, p.columns), 0); err != nil {
		return err
	}
	skew, half, parts := p.says("skew-symmetric"), p.says("symmetric") || p.says("hermitian"), 1
	if p.says("complex") {
		parts = 2
	}
	top := func(column int64) int64 {
		switch {
		case skew:
			return column + 1
		case half:
			return column
		}
		return 1
	}
	p.fields = nil
	for column := int64(1); column <= p.columns; column++ {
		for row := top(column); row <= p.rows; row++ {
			if len(p.fields) < parts && (!p.next() || len(p.fields) < parts) {
				return fmt.Errorf("the array ends before row %d of column %d; get the whole file, or correct its size", row, column)
			}
			value, err := valueOf(p.fields[:parts])
			if err == nil {
				err = p.add(row, column, value, value != 1)
			}
			if err != nil {
				return err
			}
			p.fields = p.fields[parts:]
		}
	}
	if len(p.fields) > 0 || p.next() {
		return fmt.Errorf("the array has more than its %d × %d entries; correct its size", p.rows, p.columns)
	}
	return nil
}
