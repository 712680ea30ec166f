package gxt

import (
	"bytes"
	"net/http"
)

// maxSealedResponse is more than any token can hold.
const maxSealedResponse = 131_072

// finishingWriter has the last word on a response's headers, just before they are sent.
type finishingWriter struct {
	http.ResponseWriter
	finish    func(http.Header)
	isStarted bool
}

// start sends the headers, unless that has happened.
func (w *finishingWriter) start() {
	if !w.isStarted {
		w.WriteHeader(http.StatusOK)
	}
}

func (w *finishingWriter) WriteHeader(status int) {
	// An informational response, such as 103, comes before the real one.
	if !w.isStarted && (status >= http.StatusOK || status == http.StatusSwitchingProtocols) {
		w.isStarted = true
		w.finish(w.Header())
	}
	w.ResponseWriter.WriteHeader(status)
}

func (w *finishingWriter) Write(data []byte) (int, error) {
	w.start()
	return w.ResponseWriter.Write(data)
}

func (w *finishingWriter) Flush() {
	w.start()
	_ = http.NewResponseController(w.ResponseWriter).Flush()
}

// Unwrap lets an http.ResponseController reach the connection.
func (w *finishingWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// heldResponse keeps a handler's response, so that it can be sealed and none of it leaves in the clear.
type heldResponse struct {
	header     http.Header
	status     int
	body       bytes.Buffer
	isTooLarge bool
}

func (r *heldResponse) Header() http.Header { return r.header }

func (r *heldResponse) WriteHeader(status int) {
	if r.status == 0 && status >= http.StatusOK {
		r.status = status
	}
}

// Write gives no error for a response that is too large, since a reverse proxy would then drop the connection.
func (r *heldResponse) Write(data []byte) (int, error) {
	r.WriteHeader(http.StatusOK)
	r.isTooLarge = r.isTooLarge || r.body.Len()+len(data) > maxSealedResponse
	if !r.isTooLarge {
		r.body.Write(data)
	}
	return len(data), nil
}
