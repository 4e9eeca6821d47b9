package counter

import (
	"net/http"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
)

const setTheToken = "This page shows customers' data, and this request may come from another machine.\n" +
	"Set RECEIPTGEN_TOKEN and start the server again. The browser then asks for it as the password."

// admit reports whether a request may see the page, and answers one that may not.
func (p *Page) admit(w http.ResponseWriter, r *http.Request) bool {
	switch {
	case p.Token != "" && !p.hasToken(r):
		w.Header().Set("WWW-Authenticate", `Basic realm="receiptgen", charset="UTF-8"`)
		http.Error(w, "Give the server's RECEIPTGEN_TOKEN as the password, with any user name.", http.StatusUnauthorized)
	case p.Token == "" && (p.MayBeProxied || !web.IsLoopback(r.Host) || isForwarded(r.Header)):
		http.Error(w, setTheToken, http.StatusForbidden)
	default:
		return true
	}
	return false
}

func (p *Page) hasToken(r *http.Request) bool {
	_, password, _ := r.BasicAuth()
	return web.IsSecret(password, p.Token)
}

// isForwarded knows the headers of proxies and tunnels by a part of their names.
func isForwarded(header http.Header) bool {
	signs := []string{"forwarded", "real-ip", "client-ip", "connecting-ip", "x-original-", "tailscale-"}
	for name := range header {
		hasSign := func(sign string) bool { return strings.Contains(strings.ToLower(name), sign) }
		if name == "Via" || slices.ContainsFunc(signs, hasSign) {
			return true
		}
	}
	return false
}
