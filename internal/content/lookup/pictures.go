package lookup

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"breakwater/detectors/detect"
	"breakwater/internal/content/pictures"
	"breakwater/internal/content/pictures/scan"
	"breakwater/metrics"
)

const (
	// maxPictures of a message are read: Discord's ten uploads, and the links that it previews.
	maxPictures = 15
	// pictureKnownFor is how long a change to the operator's lists can go unnoticed.
	pictureKnownFor = 10 * time.Minute
)

var pictureLimits = limits{
	cached: 2000, atOnce: scan.MaxInFlight, guildAtOnce: scan.MaxInFlight / 2, patience: 10 * time.Second, timeout: 12 * time.Second,
	// More would only hold memory until their patience ran out.
	sharedWaiting: 2048,
	guild:         allowance{300, 100 * time.Millisecond}, member: allowance{40, 2 * time.Second},
}

// Pictures is what reads pictures. All of it is optional.
type Pictures struct {
	Scanner *scan.Scanner
	OCR     *scan.OCR
	// Listed gives the operator's hashes.
	Listed  func() pictures.List
	Metrics *metrics.Pictures
}

// NewPictureMetrics registers the pictures' series, each at zero.
func NewPictureMetrics(reg prometheus.Registerer) *metrics.Pictures {
	series := metrics.NewPictures(reg)
	for _, outcome := range scan.Outcomes() {
		series.Fetches.WithLabelValues(string(outcome))
		if outcome == scan.Fetched || outcome.Temporary() {
			series.OCRReads.WithLabelValues(string(outcome))
		}
	}
	return series
}

type pictureKey scan.Source

// cacheKey keeps the query, or a link to a shrunken or expired copy could
// stand in for the picture itself.
func (k pictureKey) cacheKey() string { return k.URL }

// pictures answers with what each picture shows, and with nothing for one that cannot be read.
func (p Pictures) pictures() source[pictureKey, detect.Picture] {
	return source[pictureKey, detect.Picture]{
		name: "pictures", limits: pictureLimits, fetch: p.look, apply: showPictures,
		settles: func(picture detect.Picture) bool { return picture.Listed },
		keys: func(subject Subject) []pictureKey {
			keys := p.keysOf(subject.Message)
			if len(keys) > 0 && subject.Message.Trust == detect.Regular && !subject.Teaches && !behavesOddly(subject) {
				return nil
			}
			return keys
		},
	}
}

// behavesOddly is how a stolen account posts pictures: with a mass ping, or in one channel after another.
func behavesOddly(subject Subject) bool {
	m := subject.Message
	return m.MassPing || subject.Window != nil && subject.Window.Find(m, detect.Search{
		Span: detect.Span{Within: detect.MaxExtended}, Least: 2,
		Counts:  func(e *detect.Summary) bool { return e.Pictures().Count > 0 },
		Offends: func(s detect.Run) bool { return s.Channels() > 1 },
	}) != nil
}

func (p Pictures) keysOf(m *detect.Message) (keys []pictureKey) {
	if p.Scanner == nil {
		return nil
	}
	for _, file := range m.Attachments {
		unmeasured := file.Width == 0 && (strings.HasPrefix(file.ContentType, "image/") || pictures.HasPictureName(file.Filename))
		if file.URL != "" && (pictures.IsPicture(file) || unmeasured) {
			keys = append(keys, pictureKey{URL: file.URL, ProxyURL: file.ProxyURL, Width: file.Width, Height: file.Height})
		}
	}
	for _, link := range pictures.LinkedUploads(m.Text) {
		if p.Scanner.Allows(link.Address) {
			keys = append(keys, pictureKey{URL: link.Address.String()})
		}
	}
	return keys[:min(len(keys), maxPictures)]
}

func (p Pictures) look(ctx context.Context, k pictureKey) (detect.Picture, time.Duration, error) {
	seen, err := p.scan(ctx, k)
	if scan.OutcomeOf(err).Temporary() {
		return detect.Picture{}, 0, err
	}
	list := p.listOf(seen.Views)
	if list != nil {
		list.Inc()
	}
	p.Metrics.Codes.Add(float64(len(seen.Codes)))
	// Only the built-in list has a measured margin for likenesses.
	return detect.Picture{Listed: list != nil, Like: pictures.Builtin().Like(seen.Views), Views: seen.Views, Codes: seen.Codes}, pictureKnownFor, nil
}

func (p Pictures) scan(ctx context.Context, k pictureKey) (scan.Result, error) {
	began := time.Now()
	seen, err := p.Scanner.Scan(ctx, scan.Source(k))
	if errors.Is(ctx.Err(), context.Canceled) {
		// Nobody waits for it, and a scan that was cut short must not be cached.
		return scan.Result{}, ctx.Err()
	}
	p.Metrics.Fetches.WithLabelValues(string(scan.OutcomeOf(err))).Inc()
	if err == nil {
		p.Metrics.Duration.Observe(time.Since(began).Seconds())
	}
	return seen, err
}

// listOf returns the counter of the list that knows a picture, or nil.
func (p Pictures) listOf(views pictures.Views) prometheus.Counter {
	switch {
	case pictures.Builtin().Matches(views):
		return p.Metrics.BuiltinMatches
	case p.Listed != nil && p.Listed().Matches(views):
		return p.Metrics.OperatorMatches
	}
	return nil
}

func showPictures(m *detect.Message, results []result[detect.Picture]) bool {
	m.Pictures = nil
	for _, r := range results {
		if r.answer.Views.Size() > 0 || len(r.answer.Codes) > 0 {
			m.Pictures = append(m.Pictures, r.answer)
		}
	}
	return len(m.Pictures) > 0
}
