package server

import (
	"cmp"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"runtime/debug"
	"time"

	"sislab/server/internal/reply"
	"sislab/static"
)

const (
	patience    = 30 * time.Second // for a client to send or take its next bytes
	slowestLink = 32 << 10         // bytes per second, which set the extra time for a long write
)

// observe logs each request, gives it deadlines, and keeps a panic to it. The
// query is not logged, as it may hold a token.
func (s *Server) observe(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start := time.Now()
		paced := &pacedWriter{ResponseWriter: w, control: http.NewResponseController(w)}
		if r.ContentLength != 0 {
			// The server goes on using its own request, and must find its own body there.
			r = r.WithContext(r.Context())
			r.Body = pacedBody{r.Body, paced.control}
			_ = paced.control.SetReadDeadline(start.Add(patience)) // also for a body that nobody reads
		}
		defer func() {
			cause := recover()
			level := slog.LevelDebug
			if paced.status == http.StatusForbidden || paced.status == http.StatusTooManyRequests || paced.status == http.StatusServiceUnavailable {
				level = slog.LevelWarn
			}
			s.log.Log(r.Context(), level, "request", "method", r.Method, "path", r.URL.Path, "status", paced.status,
				"ms", time.Since(start).Milliseconds(), "from", r.RemoteAddr)
			if cause == nil {
				return
			}
			if cause != http.ErrAbortHandler { //nolint:errorlint // net/http compares it like this
				s.log.Error("request panicked", "path", r.URL.Path, "error", cause, "stack", string(debug.Stack()))
			}
			if paced.status != 0 {
				panic(http.ErrAbortHandler) // a cut answer must not look whole
			}
			reply.Fail(paced, fmt.Errorf("%v", cause))
		}()
		next.ServeHTTP(paced, r)
	})
}

// pacedWriter drops a client that stops reading, however long the answer takes.
type pacedWriter struct {
	http.ResponseWriter
	control *http.ResponseController
	status  int
}

func (w *pacedWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

func (w *pacedWriter) WriteHeader(status int) {
	w.status = status
	_ = w.control.SetWriteDeadline(time.Now().Add(patience))
	w.ResponseWriter.WriteHeader(status)
}

func (w *pacedWriter) Write(p []byte) (int, error) {
	w.status = cmp.Or(w.status, http.StatusOK)
	_ = w.control.SetWriteDeadline(time.Now().Add(patience + time.Duration(len(p)/slowestLink)*time.Second))
	return w.ResponseWriter.Write(p)
}

// pacedBody drops a client that stops sending, however long the upload takes.
type pacedBody struct {
	io.ReadCloser
	control *http.ResponseController
}

func (b pacedBody) Read(p []byte) (int, error) {
	_ = b.control.SetReadDeadline(time.Now().Add(patience))
	n, err := b.ReadCloser.Read(p)
	if err == io.EOF {
		_ = b.control.SetReadDeadline(time.Time{}) // or it would cancel the request's context
	}
	return n, err
}

// protect sets the security headers and checks Host and Origin.
func (s *Server) protect(next http.Handler) http.Handler {
	scripts := "'self'"
	if !static.Vendored() {
		library, _ := static.ECharts()
		scripts += " " + library
	}
	headers := map[string]string{
		"Content-Security-Policy": "default-src 'none'; script-src " + scripts + "; style-src 'self'; img-src 'self' data: blob:; " +
			"font-src 'self'; connect-src 'self'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'",
		"Cross-Origin-Resource-Policy": "same-origin",
		"X-Content-Type-Options":       "nosniff",
		"Referrer-Policy":              "same-origin",
		"Cache-Control":                "no-store",
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range headers {
			w.Header().Set(name, value)
		}
		if err := s.site.Check(r); err != nil {
			reply.Fail(w, err)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// unprefix takes the site's prefix off the path, unless the proxy has.
func (s *Server) unprefix(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch rest, ok := s.site.Within(r.URL.Path); {
		case !ok || s.site.Prefix() == "":
			next.ServeHTTP(w, r)
		case rest == "":
			top := url.URL{Path: "/", RawQuery: r.URL.RawQuery}
			http.Redirect(w, r, s.site.Prefix()+top.String(), http.StatusTemporaryRedirect)
		default:
			inner := r.Clone(r.Context())
			inner.URL.Path, inner.URL.RawPath = rest, ""
			next.ServeHTTP(w, inner)
		}
	})
}
