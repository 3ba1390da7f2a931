package text

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
)

// XML walks a decoded document's elements within [MaxDepth] and [MaxLine]. It
// expands no entities but HTML's named characters, and opens nothing.
type XML struct {
	path    []string // local names of the open elements, outermost first
	decoder *xml.Decoder
	input   tokenLimit
}

// tokenLimit stops the decoder from buffering an endless token.
type tokenLimit struct {
	r    io.Reader
	used int
}

func (t *tokenLimit) Read(p []byte) (int, error) {
	if t.used > MaxLine {
		return 0, errLongToken
	}
	n, err := t.r.Read(p)
	t.used += n
	return n, err
}

var errLongToken = errors.New("long token")

// NewXML returns a walker over r.
func NewXML(r io.Reader) *XML {
	// The declaration is blanked: the text is decoded already, and encoding/xml
	// refuses other encodings and version 1.1.
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(200) // an error comes again with the next read
	if at := bytes.Index(head, []byte("<?xml ")); at >= 0 && len(bytes.TrimSpace(head[:at])) == 0 {
		copy(head[at:], "<?nop ")
	}
	x := &XML{input: tokenLimit{r: buffered}}
	x.decoder = xml.NewDecoder(&x.input)
	x.decoder.Entity = xml.HTMLEntity
	return x
}

// Line returns the line that the walker has reached.
func (x *XML) Line() int {
	line, _ := x.decoder.InputPos()
	return line
}

// next returns the next token, or [io.EOF], and keeps the path up to date.
func (x *XML) next() (xml.Token, error) {
	x.input.used = 0
	token, err := x.decoder.Token()
	var syntax *xml.SyntaxError
	switch {
	case errors.Is(err, errLongToken):
		return nil, TooLong(x.Line())
	case errors.As(err, &syntax):
		return nil, Errorf(syntax.Line, "the XML is broken (%.100s); mend it or export the file again", syntax.Msg)
	}
	switch t := token.(type) {
	case xml.StartElement:
		if x.path = append(x.path, t.Name.Local); len(x.path) > MaxDepth {
			return nil, TooDeep(x.Line())
		}
	case xml.EndElement:
		x.path = x.path[:len(x.path)-1]
	}
	return token, err
}

// Children calls visit for each child of the element just opened, or for the
// root at the start, and returns after its end. What visit leaves unread of a
// child is skipped.
func (x *XML) Children(visit func(Element) error) error {
	for depth := len(x.path); len(x.path) >= depth; {
		token, err := x.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if start, ok := token.(xml.StartElement); ok && len(x.path) == depth+1 {
			err = visit(Element{Name: start.Name.Local, attributes: start.Attr})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Text reads the element just opened to its end. It returns the text that lies
// directly in it or, if within is given, in descendants of that name.
func (x *XML) Text(within string) ([]byte, error) {
	var content []byte
	for depth := len(x.path); len(x.path) >= depth; {
		token, err := x.next()
		if err != nil {
			return nil, err
		}
		chars, ok := token.(xml.CharData)
		if ok && (within == "" && len(x.path) == depth || x.path[len(x.path)-1] == within) {
			if content = append(content, chars...); len(content) > MaxLine {
				return nil, TooLong(x.Line())
			}
		}
	}
	return content, nil
}

// Element is a start tag.
type Element struct {
	Name       string // without its namespace
	attributes []xml.Attr
}

// Get returns an attribute's value, or "".
func (e Element) Get(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
