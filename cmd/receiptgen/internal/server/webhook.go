package server

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// webhook shares no limit with /render: a delivery that is turned away is lost.
func (s *Server) webhook(w http.ResponseWriter, r *http.Request) *failure {
	return s.withBody(w, r, func(body []byte) *failure {
		result, failed := s.accept(r.Header, body)
		if failed == nil {
			web.WriteJSON(w, http.StatusOK, map[string]string{"result": result})
		}
		return failed
	})
}

func (s *Server) accept(header http.Header, body []byte) (result string, failed *failure) {
	if id, ok := bytes.CutPrefix(body, []byte("webhook_id=")); ok && len(bytes.Trim(id, "0123456789\r\n")) == 0 {
		return "pong", nil // WooCommerce does not sign its ping
	}
	if !s.isSigned(header.Get("X-WC-Webhook-Signature"), body) {
		return "", fail(http.StatusUnauthorized, "the signature does not match; is the webhook's secret the server's RECEIPTGEN_WEBHOOK_SECRET?")
	}
	if topic := header.Get("X-WC-Webhook-Topic"); topic == "order.deleted" || topic != "" && !strings.HasPrefix(topic, "order.") {
		return "ignored", nil
	}
	// Only the id and the status are read here, so that an order with a bad
	// amount is still kept, and set aside with its reason.
	tree, err := jsontree.Parse(string(body))
	if err != nil {
		return "", &failure{http.StatusBadRequest, err}
	}
	if legacy := tree.Get("order"); legacy != nil {
		tree = legacy
	}
	id, _ := tree.Get("id").AsInt()
	status, _ := tree.Get("status").AsText()
	switch {
	case id <= 0:
		return "", fail(http.StatusBadRequest, "the body is no order: it has no id; can the webhook's user read orders?")
	case !slices.Contains(s.PrintOn, status):
		return "ignored", nil
	}
	added, err := s.Spool.Add(id, body)
	if err != nil {
		s.Log.Error("order not stored; fetch and print it by hand", "order", id, "error", err)
		return "", fail(http.StatusServiceUnavailable, "the order could not be stored")
	}
	if !added {
		return "seen before", nil
	}
	s.Log.Info("queued", "order", id)
	return "queued", nil
}

func (s *Server) isSigned(signature string, body []byte) bool {
	mac := hmac.New(sha256.New, []byte(s.Secret))
	mac.Write(body)
	return hmac.Equal([]byte(signature), []byte(base64.StdEncoding.EncodeToString(mac.Sum(nil))))
}
