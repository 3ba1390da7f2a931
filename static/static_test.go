package static

import (
	"compress/gzip"
	"crypto/sha512"
	"encoding/base64"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
)

func get(t *testing.T, path string, header http.Header) *httptest.ResponseRecorder {
	t.Helper()
	request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil)
	request.Header = header
	answer := httptest.NewRecorder()
	Handler().ServeHTTP(answer, request)
	return answer
}

func TestHandlerCompressesAndRevalidates(t *testing.T) {
	want, err := os.ReadFile("js/dom.js")
	if err != nil {
		t.Fatal(err)
	}
	plain := get(t, "/js/dom.js", nil)
	if plain.Body.String() != string(want) || !strings.HasPrefix(plain.Header().Get("Content-Type"), "text/javascript") {
		t.Errorf("got %d bytes of %s", plain.Body.Len(), plain.Header().Get("Content-Type"))
	}

	packed := get(t, "/js/dom.js", http.Header{"Accept-Encoding": {"gzip, br"}})
	unpacker, err := gzip.NewReader(packed.Body)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := io.ReadAll(unpacker); err != nil || string(got) != string(want) {
		t.Errorf("unpacked %d bytes of %d: %v", len(got), len(want), err)
	}

	for tag, status := range map[string]int{plain.Header().Get("ETag"): http.StatusNotModified, packed.Header().Get("ETag"): http.StatusOK} {
		if got := get(t, "/js/dom.js", http.Header{"If-None-Match": {tag}}).Code; got != status {
			t.Errorf("with the tag %s: got %d, want %d", tag, got, status)
		}
	}
}

func TestHandlerServesNoFolderOrSource(t *testing.T) {
	for _, path := range []string{"/", "/js", "/js/", "/static.go", "/../go.mod"} {
		if got := get(t, path, nil).Code; got != http.StatusNotFound {
			t.Errorf("%s: got %d", path, got)
		}
	}
}

func TestEChartsIsThePinnedPackage(t *testing.T) {
	var manifest struct {
		Dependencies map[string]string `json:"dependencies"`
	}
	text, err := os.ReadFile("../package.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, &manifest); err != nil {
		t.Fatal(err)
	}
	if pinned := manifest.Dependencies["echarts"]; pinned != echartsVersion {
		t.Errorf("package.json pins %s, and pages ask the CDN for %s", pinned, echartsVersion)
	}

	library, err := files.ReadFile(echartsFile)
	if err != nil {
		t.Skip("ECharts is not embedded: run make vendor")
	}
	sum := sha512.Sum384(library)
	if got := "sha384-" + base64.StdEncoding.EncodeToString(sum[:]); got != echartsIntegrity {
		t.Errorf("browsers would refuse the library: set echartsIntegrity to %s", got)
	}
}
