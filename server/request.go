package server

import (
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"

	"sislab/server/internal/reply"
	"sislab/sim/param"
)

// message reads a small body, such as a study.
func (s *Server) message(w http.ResponseWriter, r *http.Request) ([]byte, error) {
	return io.ReadAll(reply.Body(w, r, s.limits.MessageBytes, "--max-message"))
}

// fileOf returns the body or, if that is a form, its first file and that file's name.
func fileOf(r *http.Request, body io.Reader) (content io.Reader, name string, err error) {
	kind, options, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if kind != "multipart/form-data" {
		return body, "", nil
	}
	for form := multipart.NewReader(body, options["boundary"]); ; {
		part, err := form.NextPart()
		if refusal := reply.Explain(err); err != nil && refusal.Status == http.StatusRequestEntityTooLarge {
			return nil, "", refusal
		}
		if err != nil {
			return nil, "", reply.Errorf(http.StatusBadRequest, "file", "this form holds no file; send the file itself as the body")
		}
		if part.FileName() != "" {
			return part, part.FileName(), nil
		}
	}
}

// queryBool returns nil for a parameter that is absent or "auto".
func queryBool(r *http.Request, name string) (*bool, error) {
	var value bool
	switch text := strings.ToLower(r.URL.Query().Get(name)); text {
	case "", "auto":
		return nil, nil
	case "1", "true", "yes":
		value = true
	case "0", "false", "no":
	default:
		return nil, param.Errorf(name, "%.40q is neither true nor false", text)
	}
	return &value, nil
}

func queryCount(r *http.Request, name string, absent int) (int, error) {
	text := r.URL.Query().Get(name)
	if text == "" {
		return absent, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return 0, param.Errorf(name, "%.40q is not a count: give a whole number from 0", text)
	}
	return n, nil
}

// queryList reads a parameter that is repeated, or given once with commas.
func queryList(r *http.Request, name string) []string {
	values := r.URL.Query()[name]
	if len(values) != 1 {
		return values
	}
	return strings.FieldsFunc(values[0], func(r rune) bool { return r == ',' })
}
