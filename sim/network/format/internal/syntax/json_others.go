package syntax

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"

	"sislab/sim/network/format/internal/draft"
	"sislab/sim/network/format/internal/text"
)

var errNoLinks = errors.New(`the JSON has no list of links; it needs "links" or "edges", each with a "source" and a "target"`)

// keyedRecords matches {"0": {"source": …, "target": …}, …}.
var keyedRecords = regexp.MustCompile(`^\s*\{\s*"[^"]*"\s*:\s*\{[^{}]*"(source|from)"\s*:[^{}]*"(target|to)"\s*:`)

// otherJSON reads JSON that has no list of links: a table, which it returns as CSV, or else each
// node with its neighbours. keys are the first of the outermost object. Anything else gives errNoLinks.
func otherJSON(r io.Reader, head []byte, keys []string, d *draft.Draft) (io.Reader, error) {
	var saved bytes.Buffer
	f := frame{jsonWalker: startJSON(r), out: csv.NewWriter(&saved)}
	has := func(a, b string) bool { return slices.Contains(keys, a) && slices.Contains(keys, b) }
	const fewKeys = 5 // more are nodes, even if one is called so
	switch few := len(keys) <= fewKeys; {
	case f.kind == '[', keyedRecords.Match(head):
		f.each(func(string) { f.record() })
	case few && (has("columns", "data") || has("schema", "data")):
		f.split()
	case len(keys) < mostKeys && (has("source", "target") || few && has("from", "to")):
		f.columnsOrLines()
	case len(keys) < 2 || few && slices.Contains(keys, "nodes"):
		return nil, errNoLinks
	default:
		return nil, neighbourLists(&f.jsonWalker, d)
	}
	f.out.Flush() // into memory, which cannot fail
	if f.err == nil && f.rows == 0 {
		return nil, errNoLinks
	}
	return &saved, f.err
}

// frame turns a table into CSV, from any of the forms that pandas and R give it.
type frame struct {
	jsonWalker
	out    *csv.Writer
	header []string
	rows   int
}

func (f *frame) write(cells []string) {
	f.rows++
	_ = f.out.Write(cells) // into memory
}

// scalars reads an array or object that holds nothing nested.
func (f *frame) scalars() (keys, values []string) {
	if f.kind != '[' && f.kind != '{' {
		f.fail(errNoLinks)
	}
	f.each(func(key string) {
		if f.kind == '[' || f.kind == '{' {
			f.fail(errNoLinks)
		}
		keys, values = append(keys, key), append(values, f.scalar())
	})
	return keys, values
}

// record writes an array as it is, and an object in the order of the first.
func (f *frame) record() {
	keyed := f.kind == '{'
	keys, values := f.scalars()
	f.writeKeyed(keys, values, keyed)
}

func (f *frame) writeKeyed(keys, values []string, keyed bool) {
	if keyed && f.header == nil {
		f.header = keys
		f.write(keys)
	}
	if keyed && !slices.Equal(keys, f.header) {
		if len(f.header) > mostKeys { // a matrix, whose rows would all be alike
			f.fail(errNoLinks)
			return
		}
		ordered := make([]string, len(f.header))
		for i, key := range keys {
			if at := slices.Index(f.header, key); at >= 0 {
				ordered[at] = values[i]
			}
		}
		values = ordered
	}
	f.write(values)
}

// split reads the names of the columns and of the rows, and then the data.
func (f *frame) split() {
	var index []string
	f.each(func(key string) {
		switch key {
		case "columns":
			_, f.header = f.scalars()
		case "index":
			_, index = f.scalars()
		case "data":
			if f.header == nil {
				f.each(func(string) { f.record() })
				return
			}
			f.write(slices.Concat([]string{""}[:min(len(index), 1)], f.header))
			f.each(func(string) {
				_, values := f.scalars()
				f.write(slices.Concat(index[min(f.rows-1, len(index)):min(f.rows, len(index))], values))
			})
		}
	})
}

// columnsOrLines reads one object that holds the columns, or one object on each line.
func (f *frame) columnsOrLines() {
	var keys, first []string
	var columns [][]string
	f.each(func(key string) {
		if keys = append(keys, key); f.kind == '[' || f.kind == '{' {
			_, values := f.scalars()
			columns = append(columns, values)
		} else {
			first = append(first, f.scalar())
		}
	})
	if columns == nil {
		for f.writeKeyed(keys, first, true); f.next() == '{'; {
			f.record()
		}
		if f.kind != end {
			f.expected("{ or the end of the file")
		}
		return
	}
	if first != nil || slices.ContainsFunc(columns, func(c []string) bool { return len(c) != len(columns[0]) }) {
		f.fail(errNoLinks)
		return
	}
	f.write(keys)
	for i := range columns[0] {
		cells := make([]string, len(columns))
		for c := range cells {
			cells[c] = columns[c][i]
		}
		f.write(cells)
	}
}

// neighbourLists reads NetworkX's dictionaries: each node with a list of its neighbours, or with
// an object that gives each a weight or attributes.
func neighbourLists(w *jsonWalker, d *draft.Draft) error {
	keys := 0
	w.each(func(node string) {
		if keys++; w.kind != '[' && w.kind != '{' || node == "" {
			w.fail(errNoLinks)
			return
		}
		keyed := w.kind == '{'
		d.Node(draft.Left, []byte(node))
		w.each(func(neighbour string) {
			switch {
			case !keyed:
				neighbour = w.scalar()
			case w.kind == '{':
				w.each(func(name string) {
					if w.kind == bare || w.kind == quoted {
						describe(d, name, []byte(w.scalar()), w.line)
					}
				})
			case w.kind == bare: // of a matrix
				if x, _ := text.Amount(w.text); x == 0 {
					return
				}
				weigh(d, w.text, w.line)
			default:
				neighbour = ""
			}
			if neighbour == "" {
				w.fail(errNoLinks)
			} else if err := join(d, w.line, []byte(node), []byte(neighbour)); err != nil {
				w.fail(err)
			}
		})
		if err := d.Check(); err != nil {
			w.fail(err)
		}
	})
	note := d.Notef
	if d.Nodes() > 2*keys { // few of the neighbours have a key of their own
		note = d.Doubtf
	}
	note("Took each key as a node, and what it holds as its neighbours.")
	return w.err
}
