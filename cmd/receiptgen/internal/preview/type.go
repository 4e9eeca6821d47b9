package preview

import (
	"encoding/base64"
	"fmt"
	"net/http"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavusansmonobold"
)

// typeOfThePDF is the style sheet with which the page shows a layout's HTML in the PDF's typefaces. A theme's font still wins.
func typeOfThePDF(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/css")
	w.Header().Set("Cache-Control", "max-age=3600")
	for family, files := range map[string][2][]byte{
		"pdf-sans": {dejavusanscondensed.TTF, dejavusanscondensedbold.TTF}, "pdf-mono": {dejavusansmono.TTF, dejavusansmonobold.TTF},
	} {
		for i, weight := range []string{"normal", "bold"} {
			fmt.Fprintf(w, "@font-face{font-family:%s;font-weight:%s;src:url(data:font/ttf;base64,%s)}\n", family, weight, base64.StdEncoding.EncodeToString(files[i]))
		}
	}
	fmt.Fprintln(w, `:where(article[class^="p-"]){font-family:pdf-sans,sans-serif}article[class^="p-"].mono{font-family:pdf-mono,monospace}`)
}
