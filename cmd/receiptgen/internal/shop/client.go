// Package shop fetches orders, and all that they refer to, from a live
// WooCommerce shop. Replies are passed on as the shop wrote them.
package shop

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/backoff"
	"github.com/receiptgen/receiptgen/internal/clock"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
)

// The environment variables that hold the credentials.
const (
	UserSetting     = "RECEIPTGEN_SHOP_USER"
	PasswordSetting = "RECEIPTGEN_SHOP_PASSWORD"
)

const (
	pageSize        = 100 // the most that WordPress allows
	mostAttempts    = 5
	ordersRoute     = "wc/v3/orders"
	categoriesRoute = "wc/v3/products/categories"
	longestPause    = 10 * time.Minute
)

// Config says which shop, and as whom.
type Config struct {
	URL            string
	User, Password string // a WooCommerce key and secret, or a WordPress user and application password
	Timeout        time.Duration
	Pause          time.Duration // before the first retry
	Warn           func(message string)
	// Delayed, if set, is told of each wait that the shop asks for with Retry-After.
	Delayed func(wait time.Duration)
}

// Client talks to one shop. It is not safe for concurrent use.
type Client struct {
	Config
	base          *url.URL
	http          *http.Client
	root          string // where the API is, by the shop's permalinks
	answered      bool   // the shop has sent JSON, so root is right
	warnedOfNoise bool
	skew          time.Duration
	rechecked     time.Time // on the shop's clock: when the list of changes was last asked for in a second way

	replies   map[string]*jsontree.Node // what orders share, by request
	forgotten time.Time                 // when those were last let go
	skipped   map[string]time.Time      // until when a part that could not be read is not asked for
}

// Twin returns a client for the same shop, for another goroutine.
func (c *Client) Twin() *Client {
	twin, _ := New(c.Config) // that has been checked
	return twin
}

// New checks the address. It sends nothing.
func New(config Config) (*Client, error) {
	if !strings.Contains(config.URL, "://") {
		config.URL = "https://" + config.URL
	}
	base, err := url.Parse(config.URL)
	switch {
	case err != nil || base.Host == "" || base.Scheme != "https" && base.Scheme != "http":
		return nil, errors.New("the shop's address is not one such as https://shop.example") // it may hold a secret, so it is not quoted
	case base.User != nil || strings.Contains(base.RawQuery, "consumer_"):
		return nil, fmt.Errorf("the shop's address must not hold credentials; put them in %s and %s", UserSetting, PasswordSetting)
	case base.Scheme == "http" && !web.IsLoopback(base.Host):
		return nil, fmt.Errorf("credentials are not sent over plain HTTP; use https://%s", base.Host)
	case config.User == "" || config.Password == "":
		return nil, fmt.Errorf("set %s and %s to a WooCommerce key and secret, or to a WordPress user and application password", UserSetting, PasswordSetting)
	}
	base.Path, _, _ = strings.Cut(strings.TrimRight(base.Path, "/"), "/wp-json")
	base.Path = strings.TrimSuffix(base.Path, "/index.php")
	base.RawQuery = ""
	base.Fragment = ""
	c := &Client{Config: config, base: base, root: prettyLinks, replies: map[string]*jsontree.Node{}, skipped: map[string]time.Time{}}
	c.http = &http.Client{Timeout: config.Timeout, CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
		if next.URL.Scheme != base.Scheme || next.URL.Host != base.Host || len(earlier) >= 5 {
			return http.ErrUseLastResponse
		}
		return nil
	}}
	return c, nil
}

// hasKey reports whether the credential is a WooCommerce key, which opens wc/v3 alone.
func (c *Client) hasKey() bool { return strings.HasPrefix(c.User, "ck_") }

// reply is an answer of the shop. body is nil where that was not JSON.
type reply struct {
	status int
	header http.Header
	body   *jsontree.Node
}

// get returns a route's JSON, or an error that says what to do.
func (c *Client) get(ctx context.Context, route string, query url.Values, attempts int) (reply, error) {
	r, err := c.getPatiently(ctx, route, query, attempts)
	if err == nil && r.body == nil && !c.answered && (r.status == http.StatusOK || r.status == http.StatusNotFound) {
		r = c.findRoot(ctx, route, query, r)
	}
	if err == nil {
		c.answered = c.answered || r.body != nil
		err = c.explain(r)
	}
	if err != nil {
		return r, &Error{Route: cmp.Or(route, "the index"), Status: r.status, IsJSON: r.body != nil, Problem: c.redact(err.Error())}
	}
	return r, nil
}

// Where the API is, below the shop's address.
const (
	prettyLinks = "/wp-json/"
	indexLinks  = "/index.php/wp-json/"
	plainLinks  = "/" // with the route in the query
)

// findRoot tries the other places for the API, and returns first where none has it.
func (c *Client) findRoot(ctx context.Context, route string, query url.Values, first reply) reply {
	for _, c.root = range []string{indexLinks, plainLinks} {
		r, err := c.getPatiently(ctx, route, query, 1)
		ignoredRoute := route != "" && r.body.Has("gmt_offset") // and answered with the index
		if err == nil && r.body != nil && !ignoredRoute {
			return r
		}
	}
	c.root = prettyLinks
	return first
}

// getPatiently backs off while the shop is overloaded or failing.
func (c *Client) getPatiently(ctx context.Context, route string, query url.Values, attempts int) (r reply, err error) {
	policy := backoff.Policy{First: c.Pause, Longest: longestPause}
	interrupted := policy.Retry(ctx, func(attempt int) backoff.Verdict {
		r, err = c.request(ctx, route, query)
		verdict := backoff.Verdict{Again: attempt < attempts && worthRetrying(r.status, err, attempt), AtLeast: r.retryAfter()}
		if verdict.Again && verdict.AtLeast > 0 && c.Delayed != nil {
			c.Delayed(min(verdict.AtLeast, longestPause))
		}
		return verdict
	})
	return r, cmp.Or(interrupted, err)
}

func worthRetrying(status int, err error, attempt int) bool {
	if err != nil { // no answer at all may have taken the whole timeout
		return attempt == 1
	}
	return status == http.StatusTooManyRequests || status >= http.StatusInternalServerError
}

// date returns the time on the shop's clock, or on ours for a reply that has none.
func (r reply) date() time.Time {
	date, _ := http.ParseTime(r.header.Get("Date"))
	return clock.Or(date)
}

func (r reply) retryAfter() time.Duration {
	if at, err := http.ParseTime(r.header.Get("Retry-After")); err == nil {
		return at.Sub(r.date())
	}
	seconds, _ := strconv.Atoi(r.header.Get("Retry-After")) // absent is 0
	return time.Duration(min(seconds, 3600)) * time.Second
}

func (c *Client) request(ctx context.Context, route string, query url.Values) (reply, error) {
	// A page cache keeps a reply whose address repeats.
	address, values := *c.base, with(query, "uncached", rand.Text()[:12])
	address.Path += c.root
	if c.root == plainLinks {
		values.Set("rest_route", "/"+route)
	} else {
		address.Path += route
	}
	address.RawQuery = values.Encode()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return reply{}, err
	}
	request.Header.Set("Accept", "application/json")
	request.Header.Set("Cache-Control", "no-cache")
	request.Header.Set("User-Agent", "receiptgen")
	if strings.HasPrefix(route, "wcpos/") {
		request.Header.Set("X-WCPOS", "1")
	}
	if !c.hasKey() || strings.HasPrefix(route, "wc/") { // a key makes even the public index answer 401
		request.SetBasicAuth(c.User, c.Password)
	}
	response, err := c.http.Do(request)
	if err != nil {
		return reply{}, c.explainSilence(err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(io.LimitReader(response.Body, limit.OrderBytes+1))
	if err != nil {
		return reply{}, c.explainSilence(err)
	}
	r := reply{status: response.StatusCode, header: response.Header}
	r.body, err = c.parse(data)
	if r.status == http.StatusOK { // an error page may come from a proxy, with another clock
		c.skew = time.Until(r.date())
	}
	return r, err
}

// parse returns nil for a reply that is not JSON.
func (c *Client) parse(data []byte) (*jsontree.Node, error) {
	body, err := jsontree.Read(data)
	if errors.Is(err, jsontree.ErrTooLarge) {
		return nil, errors.New("the reply is " + err.Error())
	}
	if err == nil {
		return body, nil
	}
	body = jsonWithin(string(data))
	if body != nil && !c.warnedOfNoise {
		c.warnedOfNoise = true
		c.Warn("the shop's replies have other text around their JSON, such as a plugin's PHP notice; it is ignored")
	}
	return body, nil
}

// redact keeps a shop that echoes the request from putting credentials into a message.
func (c *Client) redact(message string) string {
	secrets := []string{base64.StdEncoding.EncodeToString([]byte(c.User + ":" + c.Password)), c.Password}
	if c.hasKey() {
		secrets = append(secrets, c.User)
	}
	for _, secret := range secrets {
		message = strings.ReplaceAll(message, secret, "[hidden]")
	}
	return message
}
