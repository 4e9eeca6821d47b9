package server

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"net/http"
	"strings"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
)

// webhook shares no limit with /render: a delivery that is turned away is lost.
func (s *Server) webhook(w http.ResponseWriter, r *http.Request) *failure {
	return s.webhooks.withBody(w, r, func(body []byte) *failure {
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
	if s.Shop == nil { // else the last contact is that of the questions, which a delivery must not hide
		s.state.setShop(nil)
	}
	c, err := s.readDelivery(body)
	switch {
	case err != nil:
		return "", &failure{http.StatusBadRequest, err}
	case c.OrderID <= 0:
		return "", fail(http.StatusBadRequest, "the body is no order: it has no id; can the webhook's user read orders?")
	case !s.isSale(c):
		if err := s.noteIfWaiting(c); err != nil {
			s.Log.Error("the spool could not be updated", "order", c.OrderID, "error", err)
		}
		return "ignored", nil
	}
	added, err := s.queue(c, body)
	if err != nil {
		s.Log.Error("order not stored; fetch and print it by hand", "order", c.OrderID, "error", err)
		return "", fail(http.StatusServiceUnavailable, "the order could not be stored")
	}
	if !added {
		return "seen before", nil
	}
	return "queued", nil
}

// readDelivery parses one large body at a time, since its tree is several times its size.
func (s *Server) readDelivery(body []byte) (shop.Change, error) {
	const large = 1 << 20
	if len(body) > large {
		s.parsing.Lock()
		defer s.parsing.Unlock()
	}
	return shop.ChangeIn(body)
}

func (s *Server) isSigned(signature string, body []byte) bool {
	mac := hmac.New(sha256.New, []byte(s.Secret))
	mac.Write(body)
	return hmac.Equal([]byte(signature), []byte(base64.StdEncoding.EncodeToString(mac.Sum(nil))))
}
