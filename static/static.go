// Package static holds the dashboard's style sheets and scripts, embedded in
// the binary, and serves them.
package static

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"
)

//go:embed icon.svg css js vendor
var files embed.FS

const (
	cdn              = "https://cdn.jsdelivr.net"
	echartsFile      = "vendor/echarts.min.js"
	echartsVersion   = "6.1.0"
	echartsIntegrity = "sha384-C2iskrW/uPW46KzOjrvJIQo4YkV8lkD+QS0CrDN18IIPIpT/g2USu8bTP3nvmIAD"
)

// Files returns the style sheets and scripts, under paths such as css/base.css.
func Files() fs.FS { return files }

// Vendored reports whether ECharts is embedded, so that pages need no internet.
func Vendored() bool {
	_, err := fs.Stat(files, echartsFile)
	return err == nil
}

// ECharts returns the address of the chart library, relative to the pages' base
// if it is embedded and else on a public CDN, and its subresource integrity hash.
func ECharts() (url, integrity string) {
	if Vendored() {
		return "static/" + echartsFile, echartsIntegrity
	}
	return cdn + "/npm/echarts@" + echartsVersion + "/dist/echarts.min.js", echartsIntegrity
}

// Handler serves the files at paths such as /css/base.css, with ETags, and
// compressed to clients that accept it. Mount it with [http.StripPrefix].
func Handler() http.Handler {
	assets := map[string]func() asset{}
	_ = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, _ error) error { // an embed.FS cannot fail
		if !entry.IsDir() {
			assets[name] = sync.OnceValue(func() asset { return load(name) })
		}
		return nil
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		get, ok := assets[strings.TrimPrefix(r.URL.Path, "/")]
		if !ok {
			http.NotFound(w, r)
			return
		}
		get().serve(w, r)
	})
}

type asset struct {
	contentType   string
	hash          string
	plain, packed []byte
}

func load(name string) asset {
	plain, _ := files.ReadFile(name) // the name comes from walking files
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write(plain) // a bytes.Buffer cannot fail
	_ = packer.Close()
	sum := sha256.Sum256(plain)
	return asset{contentType(name), fmt.Sprintf("%x", sum[:12]), plain, packed.Bytes()}
}

// contentType does not ask package mime, which on Windows follows the registry
// and may call a module plain text, so that browsers refuse it.
func contentType(name string) string {
	switch path.Ext(name) {
	case ".js":
		return "text/javascript; charset=utf-8"
	case ".css":
		return "text/css; charset=utf-8"
	case ".svg":
		return "image/svg+xml"
	}
	return "text/plain; charset=utf-8"
}

func (a asset) serve(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	body, tag := a.plain, a.hash
	if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		body, tag = a.packed, tag+"-gzip"
		header.Set("Content-Encoding", "gzip")
	}
	header.Set("Content-Type", a.contentType)
	header.Set("Cache-Control", "no-cache")
	header.Set("ETag", `"`+tag+`"`)
	header.Add("Vary", "Accept-Encoding")
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(body))
}
