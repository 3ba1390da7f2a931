package reply

import (
	"encoding/json"
	"errors"
	"io"
	"mime"
	"net/http"
	"strconv"
	"strings"
	"unicode"

	"github.com/dustin/go-humanize"
)

// JSON answers with v. If v cannot be encoded, nothing is written.
func JSON(w http.ResponseWriter, status int, v any) error {
	data, err := json.Marshal(v)
	if err != nil {
		return err
	}
	Bytes(w, status, "application/json", append(data, '\n'))
	return nil
}

// Bytes answers with data. A client that has gone is no error of the server's.
func Bytes(w http.ResponseWriter, status int, contentType string, data []byte) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(data)))
	w.WriteHeader(status)
	_, _ = w.Write(data)
}

// Attach makes the answer a download, to be saved as [FileName] of name.
func Attach(w http.ResponseWriter, name string) {
	name = FileName(name)
	header := mime.FormatMediaType("attachment", map[string]string{"filename": name})
	ascii := strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return '_'
		}
		return r
	}, name)
	if ascii != name {
		header += `; filename="` + ascii + `"` // for curl, which does not read filename*
	}
	w.Header().Set("Content-Disposition", header)
}

// FileName turns any text into a name that is safe on every system, and that
// browsers therefore save unchanged. It keeps the end, where the extension is.
func FileName(name string) string {
	const longest = 200 // bytes
	name = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r == unicode.ReplacementChar || strings.ContainsRune(`<>:"/\|?*%~`, r) {
			return '_'
		}
		return r
	}, name)
	if len(name) > longest {
		name = strings.ToValidUTF8(name[:longest-20], "") + strings.ToValidUTF8(name[len(name)-20:], "")
	}
	if name = strings.Trim(name, ". "); name == "" {
		return "network"
	}
	return name
}

// Body limits a request's body. Its errors are refusals, which name the flag
// that raises the limit.
func Body(w http.ResponseWriter, r *http.Request, limit int64, flag string) io.Reader {
	return &body{http.MaxBytesReader(w, r.Body, limit), r.ContentLength > limit, limit, flag}
}

type body struct {
	io.Reader
	tooLarge bool
	limit    int64
	flag     string
}

func (b *body) Read(p []byte) (n int, err error) {
	if !b.tooLarge {
		n, err = b.Reader.Read(p)
		_, b.tooLarge = errors.AsType[*http.MaxBytesError](err)
	}
	switch {
	case b.tooLarge:
		err = Errorf(http.StatusRequestEntityTooLarge, "", "this is larger than the server's limit of %s (%s)", humanize.IBytes(uint64(b.limit)), b.flag)
	case err != nil && !errors.Is(err, io.EOF):
		err = Errorf(http.StatusBadRequest, "", "the request broke off before its end; send it again")
	}
	return n, err
}
