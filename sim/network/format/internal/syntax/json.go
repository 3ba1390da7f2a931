package syntax

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"

	"sislab/sim/network/format/internal/text"
)

// jsonWalker streams JSON. Unlike encoding/json it knows its line, and takes what
// Python and people write: NaN, // comments and a comma after the last item.
//
// Each method starts on the first token of a value and stops on its last.
type jsonWalker struct {
	*lexer
	depth int
}

// startJSON moves to the first [ or {, past any assignment.
func startJSON(r io.Reader) jsonWalker {
	w := jsonWalker{lexer: newLexer(r, "[]{}(),:=;", "//", true)}
	for w.next() == bare || w.kind == '=' {
		continue
	}
	if w.kind != '[' && w.kind != '{' {
		w.expected("{ or [")
	}
	return w
}

// each calls visit on every item of an array, with key "", or of an object. An
// array or object that visit does not read is skipped.
func (w *jsonWalker) each(visit func(key string)) {
	if w.kind != '[' && w.kind != '{' {
		return
	}
	closing := w.kind + 2 // in ASCII, for both kinds of bracket
	if w.depth++; w.depth > text.MaxDepth {
		w.fail(text.TooDeep(w.line))
	}
	for w.next() != closing && w.item(closing == '}', visit) && w.next() != closing {
		if w.kind != ',' {
			w.expected("a comma or " + string(rune(closing)))
			break
		}
	}
	w.depth--
}

func (w *jsonWalker) item(keyed bool, visit func(key string)) bool {
	key := ""
	if keyed {
		if w.kind != quoted && w.kind != bare {
			w.expected("a key")
			return false
		}
		if key = w.scalar(); w.next() != ':' {
			w.expected("a colon")
			return false
		}
		w.next()
	}
	if w.kind != quoted && w.kind != bare && w.kind != '[' && w.kind != '{' {
		w.expected("a value")
		return false
	}
	if visit != nil {
		visit(key)
	}
	w.each(nil)
	return w.err == nil
}

// scalar returns a string's tidied text or a number's plain spelling, and "" for
// null, an array or an object.
func (w *jsonWalker) scalar() string {
	if w.kind == bare {
		if n, ok := text.Whole(w.text); ok {
			return strconv.FormatInt(n, 10)
		}
		if string(w.text) == "null" {
			return ""
		}
	}
	s := w.text
	if w.kind == quoted && bytes.IndexByte(s, '\\') >= 0 {
		var unquoted string
		if json.Unmarshal([]byte(`"`+string(s)+`"`), &unquoted) == nil {
			s = []byte(unquoted)
		}
	}
	return string(text.Clean(s))
}
