package counter

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/render/printer"
)

// LongWait is how long a job may wait before that is trouble.
const LongWait = time.Minute

// How many jobs of one state the page lists.
const (
	mostWaiting = 10
	mostToCheck = 30
	mostSales   = 20
)

// view is all that the page's template shows.
type view struct {
	Words               words
	Language, Direction string
	Troubles            []trouble // the worst first
	Sections            []section

	Answer              string // to the button that was pressed
	IsBadNews           bool
	HasShop, HasPrinter bool
	FormKey             string
	Seen                int64
}

// trouble is what is wrong, and what to do.
type trouble struct{ Text, Advice string }

type section struct {
	Heading string
	Rows    []row
	More    string // says how many are not listed
}

type row struct {
	spool.Entry
	summary
	Tone    string // a class of the style sheet
	Remark  string
	Detail  string // the server's own words
	Buttons []button
}

type button struct {
	Action spool.Action
	Label  string
}

func (p *Page) view(answer string) view {
	seen := p.Spool.NextSequence() // first, so that no job that the page lacks counts as seen
	counts := p.Spool.Counts()
	toCheck := slices.Concat(p.Spool.Newest(spool.Unconfirmed, mostToCheck), p.Spool.Newest(spool.Failed, mostToCheck))
	waiting := slices.Concat(p.Spool.Oldest(spool.Sending, 1), p.Spool.Oldest(spool.Queued, mostWaiting))
	sales := p.latestSales()

	w, language := wordsFor(p.localeOf(slices.Concat(waiting, toCheck, sales)))
	v := view{
		Words: w, Language: language, Direction: "ltr", Troubles: p.troubles(w, counts),
		HasShop: p.HasShop, HasPrinter: p.HasPrinter, FormKey: p.formKey, Seen: seen,
	}
	if l, _ := locale.Find(language); l.RightToLeft {
		v.Direction = "rtl"
	}
	if isGood, isKnown := answers[answer]; isKnown {
		v.Answer = w[answer]
		v.IsBadNews = !isGood
	}
	v.Sections = []section{
		p.section(w, "heading_check", toCheck, counts[spool.Unconfirmed]+counts[spool.Failed]),
		p.section(w, "heading_waiting", waiting, counts[spool.Sending]+counts[spool.Queued]),
		p.section(w, "heading_latest", sales, 0),
	}
	return v
}

// latestSales has each sale once, by its latest job.
func (p *Page) latestSales() (sales []spool.Entry) {
	for _, entry := range p.Spool.Newest(spool.Done, 2*mostSales) {
		isListed := slices.ContainsFunc(sales, func(later spool.Entry) bool {
			return later.OrderID == entry.OrderID && p.summary(later).order.IsSameOrder(p.summary(entry).order)
		})
		if !isListed && entry.OrderID != spool.TestPage && len(sales) < mostSales {
			sales = append(sales, entry)
		}
	}
	return sales
}

func (p *Page) localeOf(entries []spool.Entry) string {
	name := p.Locale
	for _, entry := range entries {
		name = cmp.Or(name, p.summary(entry).locale)
	}
	return name
}

// printerTroubles are the keys of the words for each condition that stops a printer.
var printerTroubles = map[string]string{
	string(printer.OutOfPaper): "paper", string(printer.CoverOpen): "cover", string(printer.PaperJam): "jam",
	string(printer.Failed): "fault", string(printer.Offline): "silent", string(printer.Stalled): "silent", Unreachable: "silent",
}

func (p *Page) troubles(w words, counts map[spool.State]int) (troubles []trouble) {
	situation := p.Till.Situation()
	waiting := w.count("waiting", counts[spool.Queued]+counts[spool.Sending])
	if situation.IsSpoolFailing {
		troubles = append(troubles, trouble{w["spool"], w["call"]})
	}
	switch key := printerTroubles[situation.Printer]; {
	case key != "" && p.HasPrinter:
		troubles = append(troubles, trouble{strings.TrimSpace(w[key] + " " + waiting), w[key+"_advice"]})
	case waiting != "" && (key != "" || p.Spool.LongestWait() >= LongWait):
		troubles = append(troubles, trouble{waiting, w["call"]})
	}
	if situation.IsShopFailing {
		troubles = append(troubles, trouble{w["shop"], w["shop_advice"]})
	}
	if situation.CategoryError != nil {
		troubles = append(troubles, trouble{w["category"], w["call"] + " (" + situation.CategoryError.Error() + ")"})
	}
	if toCheck := counts[spool.Unconfirmed] + counts[spool.Failed]; toCheck > 0 {
		troubles = append(troubles, trouble{Text: w.count("check", toCheck)})
	}
	return troubles
}

func (p *Page) section(w words, heading string, entries []spool.Entry, total int) section {
	s := section{Heading: w[heading]}
	for _, entry := range entries {
		s.Rows = append(s.Rows, p.row(w, entry))
	}
	if total > len(entries) {
		s.More = strings.ReplaceAll(w["more"], "#", strconv.Itoa(total-len(entries)))
	}
	return s
}

func (p *Page) row(w words, entry spool.Entry) row {
	r := row{Entry: entry, summary: p.summary(entry)}
	retry := button{spool.RetryJob, w["retry"]}
	switch entry.State {
	case spool.Unconfirmed:
		r.Tone = "doubt"
		r.Remark = w["unconfirmed"]
		r.Detail = gist(entry.Reason)
		r.Buttons = []button{retry, {spool.ConfirmJob, w["confirm"]}}
	case spool.Failed:
		r.Tone = "bad"
		r.Remark = w["failed"]
		r.Detail = entry.Reason
		r.Buttons = []button{retry, {spool.DropJob, w["drop"]}}
	case spool.Done:
		r.Remark = remarkOnDone(w, entry)
		if entry.Reason != spool.NoteNothingToPrint {
			r.Buttons = []button{{spool.ReprintJob, w["reprint"]}}
		}
	default:
		if entry.Kind == spool.Copy && entry.OrderID != spool.TestPage {
			r.Remark = w["copy"]
		}
	}
	return r
}

// gist leaves the printer's address and the network's own words out of why a job is unconfirmed.
func gist(reason string) string {
	if _, cause, found := strings.Cut(reason, printer.Unconfirmed.String()+": "); found {
		reason, _, _ = strings.Cut(cause, ": ")
	}
	return reason
}

func remarkOnDone(w words, entry spool.Entry) string {
	switch {
	case entry.Reason == spool.NoteNothingToPrint:
		return w["nothing"]
	case strings.Contains(entry.Reason, spool.NoteAsStored):
		return w["as_stored"]
	case entry.Reason == spool.NoteHandedOver:
		return w["handed_over"]
	case entry.Kind == spool.Copy:
		return w["copy"]
	}
	return ""
}
