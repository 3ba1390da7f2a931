package draft

import (
	"cmp"
	"slices"
)

// Matrix gathers the entries of a matrix that are not zero, in any order.
type Matrix struct{ entries []cell }

type cell struct {
	row, column uint32
	value       float64
	line        int
}

func byPlace(a, b cell) int {
	return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column))
}

// Set adds an entry, unless it is zero.
func (m *Matrix) Set(row, column int, value float64, line int) {
	if value != 0 {
		m.entries = append(m.entries, cell{uint32(row), uint32(column), value, line})
	}
}

// Len returns the number of entries.
func (m *Matrix) Len() int { return len(m.entries) }

// Symmetry reports whether each entry has another across the diagonal, and whether those are equal too.
func (m *Matrix) Symmetry() (inPlace, inValue bool) {
	slices.SortStableFunc(m.entries, byPlace)
	inValue = true
	for _, e := range m.entries {
		back, found := slices.BinarySearchFunc(m.entries, cell{row: e.column, column: e.row}, byPlace)
		if !found {
			return false, false
		}
		inValue = inValue && m.entries[back].value == e.value
	}
	return true, inValue
}

// Reversed returns the matrix with its columns in reverse order.
func (m *Matrix) Reversed(columns int) *Matrix {
	other := &Matrix{slices.Clone(m.entries)}
	for i, e := range m.entries {
		other.entries[i].column = uint32(columns-1) - e.column
	}
	return other
}

// Square adds the edges of a matrix whose rows and columns are the same nodes. If it is symmetric,
// they have no directions.
func (d *Draft) Square(m *Matrix, nodes []uint32) error {
	if _, symmetric := m.Symmetry(); symmetric {
		m.entries = slices.DeleteFunc(m.entries, func(e cell) bool { return e.row > e.column })
		d.AllUndirected()
	} else {
		d.Directed = true
	}
	return d.Join(m, nodes, nodes)
}

// Join adds an edge for each entry, from the node of its row to that of its column.
func (d *Draft) Join(m *Matrix, rows, columns []uint32) error {
	entries := d.Entries()
	for _, e := range m.entries {
		if entries.GiveNumber(d.edges, e.value, e.line); e.value != 1 {
			d.Weighted++
		}
		if err := d.Edge(rows[e.row], columns[e.column]); err != nil {
			return err
		}
	}
	return nil
}

// Counted adds count nodes that are numbered from first, and returns them. Those that many are
// only declared, so their number is bounded as in [Draft.Fill], with that many edges to come.
func (d *Draft) Counted(side Side, first, count, edges int) ([]uint32, error) {
	if err := d.allowUnseen(int64(count), int64(count), edges); err != nil {
		return nil, err
	}
	nodes := make([]uint32, count)
	for i := range nodes {
		nodes[i] = d.Numbered(side, int64(first+i))
	}
	return nodes, nil
}
