package format

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"sislab/sim/network/format/internal/syntax"
	"sislab/sim/network/format/internal/text"
)

// foreign are the beginnings of files that would otherwise be misread as tables,
// or refused without a reason.
var foreign = []struct {
	start *regexp.Regexp
	what  string
}{
	{regexp.MustCompile(`(?i)^\s*<(!doctype\s+html|html|head|body)\b`), "a web page, not the network it shows; download the raw file"},
	{regexp.MustCompile(`^version https://git-lfs`), "a Git LFS pointer; download the file that it points to"},
	{regexp.MustCompile(`(?i)^\s*\*(node|tie) (data|properties)`), "a Netdraw VNA file" + convert},
	{regexp.MustCompile(`^\s*\(tlp `), "a Tulip file" + convert},
	{regexp.MustCompile(`^(.*\n){2}[RCP][SUHZR][AE] +\d+ +\d+ +\d+`), "a Harwell–Boeing matrix; save it in the Matrix Market format"},
	{regexp.MustCompile(`^structure\(`), "R code; save the table with write.csv"},
	{regexp.MustCompile(`^(RD[XAB][23]\n|X\n\x00\x00\x00[\x02\x03])`), "R's own data; save the table with write.csv"},
	{regexp.MustCompile(`^\\begin\{(tabular|table|longtable)`), "a LaTeX table; save it as CSV"},
	{regexp.MustCompile(`^%PDF-`), "a PDF document; save its table as CSV"},
	{regexp.MustCompile(`^\{\\rtf`), "rich text; save it as plain text"},
	{regexp.MustCompile(`^MATLAB \d`), "a MATLAB file; save the matrix as CSV"},
}

const pickleMark, newestPickle = 0x80, 5

const convert = "; export it as GraphML or an edge list, with Gephi for example"

// detect returns the format that the beginning of a file shows, or the zero
// format for a table.
func detect(source *text.Source, name string) (format, error) {
	starts := func(magic string) bool { return strings.HasPrefix(source.Magic, magic) }
	switch {
	case starts("\xd0\xcf\x11\xe0"):
		return format{}, errors.New("this is an old or encrypted Excel workbook; save it as .xlsx or CSV")
	case source.Binary() && len(source.Magic) > 1 && source.Magic[0] == pickleMark && source.Magic[1] <= newestPickle:
		return format{}, errors.New("this is a Python pickle, which is never opened, since that can run code; export the network as GraphML or an edge list")
	case starts("PAR1"), starts("ARROW1"), starts("\x89HDF"):
		return format{}, errors.New("this is a Parquet, Arrow or HDF5 file; save its table as CSV")
	case starts("\xfd7zXZ"), starts("\x28\xb5\x2f\xfd"), starts("7z\xbc\xaf"), starts("Rar!\x1a"):
		return format{}, errors.New("this is packed with xz, zstd, 7-Zip or RAR; unpack it, or use gzip or zip")
	}
	for _, f := range foreign {
		if f.start.Match(source.Head[:min(len(source.Head), 4096)]) {
			return format{}, fmt.Errorf("this is %s", f.what)
		}
	}
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	for _, f := range formats() {
		if f.recognises != nil && f.recognises(source.Head) || f.fits != nil && extension == "."+f.name && f.fits(source.Head) {
			return f, nil
		}
	}
	if source.Binary() {
		return format{}, errors.New("this is not text, nor gzip, zip, xlsx or NumPy; export the network as GraphML or an edge list")
	}
	if root := syntax.XMLRoot(source.Head); root != "" && (strings.HasPrefix(string(source.Head), "<?") || strings.Contains(string(source.Head), "</")) {
		return format{}, fmt.Errorf("this is XML of the kind %s, not GraphML or GEXF%s", text.Quote(root), convert)
	}
	return format{}, nil
}
