// Package preview serves a page that shows a receipt, and redraws it whenever
// a template, an order or the store file is saved.
package preview

import (
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/render"
)

//go:embed assets
var assets embed.FS

// policy also binds the frame with a template's HTML, which therefore loads nothing.
const policy = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; " +
	"img-src data: blob:; font-src data:; frame-src blob:; frame-ancestors 'none'; form-action 'none'"

// Config says what to show. Its files are read anew for each picture.
type Config struct {
	Template  string // a file or a built-in name, offered first
	Inputs    []string
	StoreFile string
	Overrides order.Store // over the store file
	Coupons   []order.Coupon
	Options   render.Options
}

type preview struct {
	Config
	changes *watcher

	mu       sync.Mutex
	lastGood []picture
}

// Run serves until ctx is done.
func Run(ctx context.Context, listener net.Listener, config Config) error {
	p := &preview{Config: config}
	var err error
	if p.changes, err = watch(p.watchedFolders); err != nil {
		return err
	}
	defer p.changes.close()
	// Requests end with ctx, or the open event streams would hold the server up.
	server := &http.Server{Handler: p.handler(), ReadHeaderTimeout: 5 * time.Second, BaseContext: func(net.Listener) context.Context { return ctx }}
	return web.Serve(ctx, server, listener)
}

func (p *preview) handler() http.Handler {
	page, _ := fs.Sub(assets, "assets") // a valid path cannot fail
	routes := http.NewServeMux()
	routes.Handle("GET /", http.FileServerFS(page))
	routes.HandleFunc("GET /{$}", p.index)
	routes.HandleFunc("GET /view", func(w http.ResponseWriter, r *http.Request) {
		web.WriteJSON(w, http.StatusOK, p.view(r.Context(), r.URL.Query()))
	})
	routes.HandleFunc("GET /explain", func(w http.ResponseWriter, r *http.Request) {
		web.WriteJSON(w, http.StatusOK, p.explain(r.Context(), r.URL.Query()))
	})
	routes.HandleFunc("GET /events", p.events)
	routes.HandleFunc("GET /type.css", typeOfThePDF)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// A site that points its own name at this machine must not read the orders.
		if !web.IsLoopback(r.Host) {
			http.Error(w, "the preview answers only as localhost", http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		routes.ServeHTTP(w, r)
	})
}

// index comes with its first view in it, so that it never shows empty.
func (p *preview) index(w http.ResponseWriter, r *http.Request) {
	page, _ := assets.ReadFile("assets/index.html")                // embedded
	first, err := json.Marshal(p.view(r.Context(), r.URL.Query())) // with every < escaped
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(bytes.Replace(page, []byte(`"first view"`), first, 1)) // only a client that has gone can fail it
}

// events sends one event at once, and one after each save.
func (p *preview) events(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		changed := p.changes.next()
		if _, err := fmt.Fprint(w, "retry: 500\ndata: changed\n\n"); err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}
