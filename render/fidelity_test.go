package render_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/chromium"
)

// layouts makes random ones, in which no word comes twice.
type layouts struct {
	*rand.Rand
	words int
}

func newLayouts(seed uint64) *layouts { return &layouts{Rand: rand.New(rand.NewPCG(seed, 0))} }

func (l *layouts) oneOf(choices string) string {
	all := strings.Split(choices, "|")
	return all[l.IntN(len(all))]
}

// some returns each of the properties now and then, with one of its values.
func (l *layouts) some(properties ...string) (style string) {
	for _, property := range properties {
		if name, values, _ := strings.Cut(property, ":"); l.IntN(4) == 0 {
			style += name + ":" + l.oneOf(values) + ";"
		}
	}
	return style
}

func (l *layouts) text() (text string) {
	for range 1 + l.IntN(6) {
		l.words++
		text += fmt.Sprintf("%s%d ", l.oneOf("a|tea|marmalade"), l.words)
	}
	return text
}

func (l *layouts) block(depth int, style string) string {
	style += l.some("margin:4px|8px 12px|0 auto", "padding:3px|6px 10px", "border:1px solid", "font-size:11px|1.2em", "line-height:1.45|20px", "text-align:center|right")
	children := func(properties ...string) (html string) {
		for range 1 + l.IntN(3) {
			html += l.block(depth-1, l.some(properties...))
		}
		return html
	}
	var content string
	switch kind := l.oneOf("block|flex|grid|floats|table"); {
	case depth == 0:
		content = l.text() + `<span style="` + l.some("font-size:20px", "vertical-align:super|middle", "padding:2px 6px", "display:inline-block") + `">` + l.text() + "</span>"
	case kind == "flex":
		style += "display:flex;" + l.some("flex-direction:column", "flex-wrap:wrap", "gap:8px", "justify-content:space-between|center", "align-items:center|baseline")
		content = children("flex:1|2|0 1 40%", "min-width:0")
	case kind == "grid":
		style += "display:grid;grid-template-columns:" + l.oneOf("1fr 1fr|100px 1fr|auto 1fr auto") + ";" + l.some("gap:4px 16px", "align-items:center|end")
		content = children("grid-column:1/-1")
	case kind == "floats":
		content = children("float:left|right", "width:40%", "clear:both")
	case kind == "table":
		content = `<table style="` + l.some("border-collapse:collapse", "width:100%") + `">`
		for range 2 {
			content += `<tr><td style="` + l.some("width:80px|30%", "border:2px solid", "vertical-align:top") + `">` + l.text() + "<td>" + l.block(depth-1, "")
		}
		content += "</table>"
	default:
		content = children("width:50%", "max-width:300px")
	}
	return `<div style="` + style + `">` + content + "</div>"
}

// list returns an order's lines in one of the usual shapes, so far down a page that it ends among them.
func (l *layouts) list() string {
	look := "padding:" + l.oneOf("0|4px|8px 10px|14px") + ";" + l.some("border-bottom:1px solid", "break-inside:avoid")
	alignment := l.some("align-items:center|baseline|end")
	shape := l.oneOf(`<tr><td style="@">%s<td style="@">%s|` +
		`<div style="@display:flex"><div style="flex:1">%s</div><div style="width:40%%">%s</div></div>|` +
		`<div style="@display:grid;grid-template-columns:1fr 1fr"><div>%s</div><div>%s</div></div>|` +
		`<div style="@overflow:hidden"><div style="float:left;width:50%%">%s</div><div style="float:right;width:40%%">%s</div></div>`)
	var rows string
	for range 5 {
		name := fmt.Sprintf(l.oneOf(`%s%s|%s<br><small>%s</small>|<div>%s</div><div>%s</div>`), l.text(), l.text())
		rows += fmt.Sprintf(strings.ReplaceAll(shape, "@", look+alignment), name, l.text())
	}
	around := `<div style="` + l.some("display:grid;gap:6px|flex;flex-direction:column", "padding:12px") + `">%s</div>`
	if strings.HasPrefix(shape, "<tr>") {
		around = `<table width="100%%" style="` + l.some("border-collapse:collapse") + `"><thead><tr><td>Item<td>Price</thead>%s</table>`
	}
	return fmt.Sprintf(`<div style="break-before:page;height:%dpx"></div>`+around, 960+l.IntN(80), rows)
}

type word struct {
	text string
	page int
	x, y float64
}

// bothWays returns the words of a template's PDF from Chromium and from the built-in engine.
func bothWays(t *testing.T, browser *chromium.Browser, template *render.Template, data *receipt.Data) (words [2][]word) {
	for i, engine := range []render.Engine{render.EngineChromium, render.EngineBuiltin} {
		var pdf bytes.Buffer
		must.Get(template.Render(&pdf, data, render.Options{Format: render.PDF, Engine: engine, HTMLToPDFContext: browser.PrintContext}))
		command := exec.CommandContext(t.Context(), "pdftotext", "-bbox", "-", "-")
		command.Stdin = &pdf
		for number, page := range strings.Split(string(must.Get(command.Output())), "<page") {
			for _, match := range regexp.MustCompile(`xMin="([^"]+)".*yMax="([^"]+)">([\w$.]+)<`).FindAllStringSubmatch(page, -1) {
				words[i] = append(words[i], word{match[3], number, must.Get(strconv.ParseFloat(match[1], 64)), must.Get(strconv.ParseFloat(match[2], 64))})
			}
		}
	}
	return words
}

// moved returns Chromium's words that we have nowhere near, in points.
func moved(words [2][]word) []word {
	return slices.DeleteFunc(slices.Clone(words[0]), func(theirs word) bool {
		return slices.ContainsFunc(words[1], func(ours word) bool {
			return ours.text == theirs.text && ours.page == theirs.page && math.Hypot(ours.x-theirs.x, ours.y-theirs.y) < 2
		})
	})
}

// fonts is what Chromium is shown, since its choice for a generic family depends on the machine.
const fonts = `<fontconfig><dir>/usr/share/fonts/truetype/liberation</dir><dir>/usr/share/fonts/truetype/dejavu</dir><cachedir prefix="xdg">fontconfig</cachedir>
<match><edit name="family" mode="append"><string>Liberation Sans</string></edit></match>
<selectfont><rejectfont><glob>*/DejaVuMath*</glob></rejectfont></selectfont>`

func TestTheBuiltInEngineAgreesWithChromium(t *testing.T) {
	_, noBrowser := chromium.Find()
	_, noReader := exec.LookPath("pdftotext")
	_, noFonts := os.Stat("/usr/share/fonts/truetype/liberation")
	if err := errors.Join(noBrowser, noReader, noFonts); err != nil {
		recordings.Lacks(t, "Chromium, pdftotext and fonts-liberation: "+err.Error())
	}
	config := fonts
	for family, names := range map[string]string{"Sans": "sans-serif,sans,system-ui,Arial,Helvetica", "Serif": "serif,Times New Roman", "Mono": "monospace"} {
		for name := range strings.SplitSeq(names, ",") {
			config += `<alias binding="same"><family>` + name + "</family><prefer><family>Liberation " + family + "</family></prefer></alias>"
		}
	}
	path := filepath.Join(t.TempDir(), "fonts.conf")
	must.Do(os.WriteFile(path, []byte(config+"</fontconfig>"), 0o600))
	t.Setenv("FONTCONFIG_FILE", path)
	var browser chromium.Browser
	defer browser.Close()

	const start = `<!DOCTYPE html><body style="font:13px Arial">`
	random, lists, maker := start, start, newLayouts(1)
	for range 60 {
		random += `<div style="break-before:page;display:flow-root">` + maker.block(2, "") + "</div>"
	}
	for range 60 {
		lists += maker.list()
	}
	all := map[string]*render.Template{
		"random layouts":     must.Get(render.Parse("random.html", random, nil)),
		"random page breaks": must.Get(render.Parse("lists.html", lists, nil)),
	}
	for _, path := range slices.Concat(must.Get(filepath.Glob("testdata/pages/*")), must.Get(filepath.Glob("../templates/builtin/starters/*"))) {
		all[path] = must.Get(render.ParseFile(path))
	}
	all["Bootstrap 5"] = must.Get(render.ParseFile(recordings.OnBootstrap(t)))
	data := sampleData("refund")
	data.Statement.Lines = slices.Repeat(data.Statement.Lines, 25)
	for name, template := range all {
		words := bothWays(t, &browser, template, data)
		if lost := moved(words); len(words[0]) == 0 || len(lost)*50 > len(words[0]) {
			t.Errorf("%s: %d of %d words have moved, from %v", name, len(lost), len(words[0]), lost[:min(len(lost), 5)])
		}
	}
}
