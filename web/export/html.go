package export

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"sislab/sim/study"
	"sislab/static"
	"sislab/web"
	"sislab/web/chart"
	"sislab/web/report"
)

//go:embed report.html
var pageText string

var page = template.Must(template.New("report").Parse(pageText))

const entryModule = "js/pages/report.js"

var styleSheets = []string{"tokens", "base", "controls", "run", "chart", "board", "report"}

// writeHTML writes a page that needs no other file and no network. It draws with the dashboard's own scripts. Where
// those cannot run, or this build lacks the chart library, the main charts are there as a picture.
func writeHTML(w io.Writer, _ string, results []*study.Result) error {
	view := struct {
		report.Report
		Methods                []report.Method
		Style                  template.CSS
		Figure, Icon, Theme    template.URL
		Library, Entry, Result template.URL
		Modules                map[string]string
	}{Report: report.Of(results...), Modules: map[string]string{}}
	for _, r := range results {
		view.Methods = append(view.Methods, report.MethodOf(r))
	}
	var picture, numbers bytes.Buffer
	if figure(chart.WriteSVG)(&picture, "", results) == nil { // a result may have nothing to draw
		view.Figure = inline("image/svg+xml", picture.Bytes())
	}
	if err := writeJSON(&numbers, "", results); err != nil {
		return err
	}
	view.Result, view.Icon, view.Theme = inline("application/json", numbers.Bytes()), inline("image/svg+xml", asset("icon.svg")), inline(script, asset("js/theme.js"))
	for _, name := range styleSheets {
		view.Style += template.CSS(asset("css/" + name + ".css"))
	}
	view.Style += template.CSS(web.TheoryStyles())
	if library, _ := static.ECharts(); static.Vendored() {
		addModule(view.Modules, entryModule)
		view.Library, view.Entry = inline(script, asset(strings.TrimPrefix(library, "static/"))), inline(script, []byte(`import "`+entryModule+`";`))
	}
	imports, err := json.Marshal(map[string]any{"imports": view.Modules})
	if err != nil {
		return err
	}
	// The template knows no import map, and this one holds nothing of a user's.
	return page.Execute(w, map[string]any{"Page": view, "ImportMap": template.HTML(`<script type="importmap">` + string(imports) + `</script>`)})
}

const script = "text/javascript;charset=utf-8"

func inline(mediaType string, data []byte) template.URL {
	return template.URL("data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data))
}

func asset(name string) []byte {
	data, err := fs.ReadFile(static.Files(), name)
	if err != nil {
		panic(err) // the names are the program's own
	}
	return data
}

var importLine = regexp.MustCompile(`(?m)^(import .*")(\.[^"]+)(";)$`)

// addModule adds a module and those that it imports. One that is inline has no folder, so each is known by its whole path.
func addModule(modules map[string]string, name string) {
	if _, known := modules[name]; known {
		return
	}
	modules[name] = ""
	source := importLine.ReplaceAllFunc(asset(name), func(line []byte) []byte {
		parts := importLine.FindSubmatch(line)
		imported := path.Join(path.Dir(name), string(parts[2]))
		addModule(modules, imported)
		return []byte(string(parts[1]) + imported + string(parts[3]))
	})
	modules[name] = string(inline(script, source))
}
