package pagetest

import (
	"context"
	"fmt"
	"strings"

	"github.com/receiptgen/receiptgen/internal/shape"
	"github.com/receiptgen/receiptgen/render/internal/fonts"
	"github.com/receiptgen/receiptgen/render/internal/page"
	"github.com/receiptgen/receiptgen/render/internal/webpage"
)

// Whole returns a small page as it is printed: on paper of the size of Area. One that has no doctype and does not start with <body> gets one.
func Whole(html string) string {
	const styles = "<style>@page { size: 100px; margin: 0 } :where(body) { margin: 0; font: 10px/10px Courier }</style>"
	switch doctype, rest, _ := strings.Cut(html, ">"); {
	case strings.HasPrefix(html, "<body"):
		return styles + html
	case strings.HasPrefix(html, "<!"):
		return doctype + ">" + styles + rest
	}
	return "<!DOCTYPE html>" + styles + html
}

// Printed lists, in pixels, all that is drawn on each page of a Whole one.
func Printed(html string) string {
	job := &webpage.Job{HTML: Whole(html), Medium: webpage.Medium{Width: 210, Height: 297}, Shaper: &fonts.Shaper{NoSystem: true, Warn: func(string) {}}}
	result, err := webpage.New().LayOut(context.Background(), job)
	if err != nil {
		return err.Error()
	}
	var pages []string
	for _, p := range result.Pages {
		listed := fmt.Sprintf("%dx%d %s", pixels(p.Width), pixels(p.Height), listMarks(p.Marks))
		for _, link := range p.Links {
			listed += fmt.Sprintf("; link %s %s", link.Address, listRect(link.Rect))
		}
		for _, anchor := range p.Anchors {
			listed += fmt.Sprintf("; anchor %s %d", anchor.Name, pixels(anchor.Y))
		}
		pages = append(pages, listed)
	}
	return strings.Join(pages, " | ")
}

func pixels(points float64) int { return round(points/0.75 + 1e-3) }

func listRect(r shape.Rect) string {
	return fmt.Sprintf("%d,%d %dx%d", pixels(r.X), pixels(r.Y), pixels(r.Width), pixels(r.Height))
}

func listInk(ink page.Ink) string {
	return strings.TrimSuffix(fmt.Sprintf("#%02x%02x%02x%02x", ink.Color.R, ink.Color.G, ink.Color.B, ink.Color.A), "ff")
}

// listMarks leaves out the middle of a long list, such as a gradient's bands.
func listMarks(marks []page.Mark) string {
	const most = 24
	if len(marks) > most {
		marks = []page.Mark{marks[0], marks[len(marks)/3], marks[2*len(marks)/3], marks[len(marks)-1]}
	}
	var parts []string
	for _, mark := range marks {
		parts = append(parts, listMark(mark))
	}
	return strings.Join(parts, "; ")
}

func listMark(mark page.Mark) string {
	switch mark := mark.(type) {
	case *page.Text:
		return listText(mark)
	case *page.Fill:
		if mark.Path != nil {
			return fmt.Sprintf("path of %d %s %s", len(mark.Path), listRect(mark.Path.Bounds()), listInk(mark.Ink))
		}
		return listRect(mark.Rect) + " " + listInk(mark.Ink)
	case *page.Dashes:
		return fmt.Sprintf("dashes of %d+%d %s %s", pixels(mark.Stroke().Dash), pixels(mark.Stroke().Gap), listRect(mark.Bounds()), listInk(mark.Ink))
	case *page.Group:
		if mark.Transform != shape.Identity {
			return fmt.Sprintf("turned to %s [%s]", listRect(mark.Bounds()), listMarks(mark.Marks))
		}
		return fmt.Sprintf("%s[%s]", strings.Repeat("faded ", min(1, round(100*mark.Transparency))), listMarks(mark.Marks))
	}
	return "picture " + listRect(mark.Bounds())
}

// listText names only what differs from the usual.
func listText(t *page.Text) string {
	listed := fmt.Sprintf("%q %d,%d+%d", t.Text, pixels(t.X), pixels(t.Y), pixels(t.Length()))
	for _, trait := range [][2]string{{fmt.Sprint(pixels(t.Height), "px"), "10px"}, {t.Name, "LiberationMono"}, {listInk(t.Ink), "#000000"}} {
		if trait[0] != trait[1] {
			listed += " " + trait[0]
		}
	}
	if t.Emboldened {
		listed += " emboldened"
	}
	if t.Slanted {
		listed += " slanted"
	}
	return listed
}
