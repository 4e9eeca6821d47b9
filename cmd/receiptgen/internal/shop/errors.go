package shop

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"slices"

	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Error is a request that failed.
type Error struct {
	Route   string
	Status  int // 0 without an answer
	IsJSON  bool
	Problem string
}

func (e *Error) Error() string { return e.Route + ": " + e.Problem }

func hasStatus(err error, statuses ...int) bool {
	failed, ok := errors.AsType[*Error](err)
	return ok && slices.Contains(statuses, failed.Status)
}

// IsRefusal reports whether the shop does not accept the credential.
func IsRefusal(err error) bool { return hasStatus(err, http.StatusUnauthorized, http.StatusForbidden) }

// IsMissing reports whether the shop has no such record.
func IsMissing(err error) bool { return hasStatus(err, http.StatusNotFound) }

// isSilence reports whether the shop gave no answer at all.
func isSilence(err error) bool { return hasStatus(err, 0) }

// IsAboutOneOrder reports whether other orders are still worth asking for.
func IsAboutOneOrder(err error) bool {
	failed, ok := errors.AsType[*Error](err)
	return ok && failed.IsJSON && !IsRefusal(err)
}

func (c *Client) explain(r reply) error {
	code, message := r.body.TextOf("code"), r.body.TextOf("message")
	switch {
	case r.status >= 300 && r.status < 400:
		target, _ := url.Parse(r.header.Get("Location"))
		if target == nil || target.Host == "" {
			return fmt.Errorf("the shop redirects in circles (%d)", r.status)
		}
		return fmt.Errorf("the shop redirects to %s://%s, and credentials do not follow a redirect; if that is your shop, pass it as --shop", target.Scheme, target.Host)
	case r.status == http.StatusUnauthorized && c.hasKey() && c.root == plainLinks:
		return errors.New("401: a WooCommerce key does not work without pretty permalinks; turn them on under Settings > Permalinks, or use a WordPress user with an application password")
	case r.status == http.StatusUnauthorized:
		return fmt.Errorf("401 %.60s: the shop does not accept the credentials for this; check %s and %s, and that the shop is served over HTTPS and passes the Authorization header on", code, UserSetting, PasswordSetting)
	case r.body == nil:
		return fmt.Errorf("the shop answered %d with an HTML page or other text, not JSON; check the address, and whether a firewall, a login or a maintenance page is in the way", r.status)
	case r.status == http.StatusForbidden:
		return fmt.Errorf("403 %.60s: the credential may not read this", code)
	case code == "rest_no_route":
		return errors.New("404: the shop has no such route; is WooCommerce active there?")
	case r.status == http.StatusNotFound:
		return fmt.Errorf("404: not found in the shop (%.200s); an order is fetched by its id, which may differ from its number", plaintext.StripTags(message))
	case r.status >= 400:
		return fmt.Errorf("the shop answered %d %.60s: %.200s", r.status, code, plaintext.StripTags(message))
	}
	return nil
}

func (c *Client) explainSilence(err error) error {
	if network, ok := errors.AsType[net.Error](err); ok && network.Timeout() {
		return fmt.Errorf("timed out: %s did not answer within %s", c.base.Host, c.Timeout)
	}
	if failed, ok := errors.AsType[*url.Error](err); ok {
		err = failed.Err
	}
	return fmt.Errorf("%s cannot be reached: %w", c.base.Host, err)
}
