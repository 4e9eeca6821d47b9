// Package counter is the page on which a shop's staff see the print queue, and mend it.
package counter

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"log/slog"
	"net/http"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/cache"
	"github.com/receiptgen/receiptgen/receipt"
)

// Till is what the page needs of the server, beside the spool.
type Till interface {
	Situation() Situation
	// Build returns an order's receipt data, in the store's language.
	Build(order []byte) (*receipt.Data, error)
	// Look returns a job's receipt as HTML.
	Look(ctx context.Context, job spool.Job) ([]byte, error)
	// PrintByNumber fetches an order from the shop, and queues it. seen is as in a spool.Request.
	PrintByNumber(ctx context.Context, number string, seen int64) error
}

// ErrShop is wrapped by PrintByNumber where the shop does not give the order.
var ErrShop = errors.New("the shop cannot be asked")

// Unreachable is the condition of a printer, or a folder, that fails without naming a fault.
const Unreachable = "unreachable"

// Situation is what the server knows to be wrong.
type Situation struct {
	Printer        string // its condition, as /healthz names it
	IsSpoolFailing bool
	IsShopFailing  bool
	CategoryError  error
}

// Config says what the page shows, and to whom.
type Config struct {
	Spool      *spool.Spool
	Till       Till
	Locale     string // the store's; without it, that of the latest order counts
	HasShop    bool
	HasPrinter bool
	Log        *slog.Logger

	Token        string // the password; without one, only this machine is answered
	MayBeProxied bool   // requests from outside may look like this machine's
}

// Page serves /, and each receipt below /receipt/.
type Page struct {
	Config
	formKey   string // what another site's form cannot know
	summaries *cache.Cache[spool.Entry, summary]
}

// New returns the page.
func New(config Config) *Page {
	return &Page{Config: config, formKey: rand.Text(), summaries: cache.New[spool.Entry, summary](1024)}
}

const receiptPath = "/receipt/"

// Serves reports whether a path is the page's.
func Serves(path string) bool { return path == "/" || strings.HasPrefix(path, receiptPath) }

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

func (p *Page) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Referrer-Policy", "same-origin")
	if !p.admit(w, r) {
		return
	}
	isReading := r.Method == http.MethodGet || r.Method == http.MethodHead
	name, isReceipt := strings.CutPrefix(r.URL.Path, receiptPath)
	switch {
	case isReading && isReceipt:
		p.showReceipt(w, r, name)
	case isReading:
		p.show(w, r)
	case r.Method == http.MethodPost && !isReceipt:
		p.press(w, r)
	default:
		http.Error(w, "use GET", http.StatusMethodNotAllowed)
	}
}

// layout is parsed when it is first needed, so that no other command waits for it.
var layout = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{
		"style":  func() template.CSS { return template.CSS(style) },
		"script": func() template.JS { return template.JS(script) },
	}).Parse(markup))
})

func (p *Page) show(w http.ResponseWriter, r *http.Request) {
	var page bytes.Buffer
	if err := layout().Execute(&page, p.view(r.URL.Query().Get("said"))); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	const policy = "default-src 'none'; style-src %s; script-src %s; connect-src 'self'; img-src data:; " +
		"form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
	writeHTML(w, fmt.Sprintf(policy, hashOf(style), hashOf(script)), page.Bytes())
}

func hashOf(inline string) string {
	sum := sha256.Sum256([]byte(inline))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// showReceipt lets a template's HTML run nothing and load nothing.
func (p *Page) showReceipt(w http.ResponseWriter, r *http.Request, name string) {
	job, _ := spool.ParseJob(name)
	if p.Spool.StateOf(job) == "" {
		http.NotFound(w, r)
		return
	}
	page, err := p.Till.Look(r.Context(), job)
	if err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	writeHTML(w, "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; frame-ancestors 'none'", page)
}

func writeHTML(w http.ResponseWriter, policy string, page []byte) {
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(page) // only a client that has gone can fail it
}
