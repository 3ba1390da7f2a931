package immunize

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"

	"sislab/sim/param"
)

// Labels names nodes. In JSON each is a string or a number, taken as written.
type Labels []string

// UnmarshalJSON implements [json.Unmarshaler].
func (l *Labels) UnmarshalJSON(data []byte) error {
	var items []json.RawMessage
	if err := json.Unmarshal(data, &items); err != nil {
		return err
	}
	*l = make(Labels, len(items))
	for i, item := range items {
		switch first := item[0]; {
		case first == '-' || first >= '0' && first <= '9':
			(*l)[i] = string(item)
		case first != '"' || json.Unmarshal(item, &(*l)[i]) != nil:
			return &json.UnmarshalTypeError{Value: string(item), Type: reflect.TypeFor[string]()}
		}
	}
	return nil
}

func named() strategy {
	return strategy{
		Group: param.Group{
			Name: "nodes", Title: "Named nodes", Help: "Immunize the nodes that you pick.",
			Fields: []param.Field{{Name: "nodes", Label: "Nodes", Kind: param.Labels, Help: "The labels of the nodes to immunize."}},
		},
		needs: "the labels of one or more nodes",
		describe: func(s Spec) string {
			const shown = 3
			switch {
			case len(s.Nodes) == 1:
				return "Node " + s.Nodes[0]
			case len(s.Nodes) <= shown:
				return "Nodes " + strings.Join(s.Nodes, ", ")
			}
			return fmt.Sprintf("Nodes %s and %d more", strings.Join(s.Nodes[:shown], ", "), len(s.Nodes)-shown)
		},
		choose: chooseNamed,
	}
}

func chooseNamed(_ context.Context, r request) ([]uint32, error) {
	var chosen []uint32
	seen := map[int]bool{}
	for i, v := range r.g.Find(r.Nodes...) {
		if v < 0 {
			hint := ""
			if r.g.Nodes() > 0 {
				hint = fmt.Sprintf(" (the largest hub is %q)", r.g.Label(0))
			}
			return nil, param.Errorf("nodes", "the network has no node labelled %q: remove it, or spell it as the network does%s", r.Nodes[i], hint)
		}
		if !seen[v] {
			seen[v] = true
			chosen = append(chosen, uint32(v))
		}
	}
	return chosen, nil
}
