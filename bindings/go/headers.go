package gxt

import (
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
)

// sealedHeader holds the sealed response if HTTP allows no body.
const sealedHeader = "x-gxt-sealed"

var (
	// A backend takes these for the gateway's word, and some servers read _ as -.
	ownHeader = regexp.MustCompile(`(?i)^x[-_]gxt[-_]`)
	// In a sealed request these describe the token, or would make the answer something other than its whole text.
	unsealedHeader = regexp.MustCompile(`(?i)^(content-length|content-encoding|transfer-encoding|accept-encoding|range)$`)
	// A shared cache heeds these before Cache-Control.
	sharedCacheHeader = regexp.MustCompile(`(?i)^(surrogate-control|x-accel-expires|(.+-)?cdn-cache-control)$`)
	cacheDirective    = regexp.MustCompile(`(?:[^\s,"]|"[^"]*")+`)
	sharingDirective  = regexp.MustCompile(`(?i)^(public|private|s-maxage)\b`)
	// A browser sends an origin in exactly this spelling.
	originForm = regexp.MustCompile(`^[a-z][a-z\d+.-]*://[a-z\d.:\[\]_-]+$`)
)

func dropHeaders(header http.Header, pattern *regexp.Regexp) {
	maps.DeleteFunc(header, func(name string, _ []string) bool { return pattern.MatchString(name) })
}

// keepFromOthers changes a response so that no cache gives it to another caller.
func keepFromOthers(header http.Header) {
	directives := cacheDirective.FindAllString(strings.Join(header.Values("Cache-Control"), ","), -1)
	kept := slices.DeleteFunc(directives, sharingDirective.MatchString)
	header.Set("Cache-Control", strings.Join(append([]string{"private"}, kept...), ", "))
	header.Add("Vary", strings.ToLower(tokenHeader))
	dropHeaders(header, sharedCacheHeader)
}

func checkOrigins(origins []string) error {
	for place, origin := range origins {
		if !originForm.MatchString(origin) {
			detail := fmt.Sprintf("Origins[%d] must look like https://game.example, with no path", place)
			return &Error{Code: ErrInvalidRequest, Detail: detail}
		}
	}
	return nil
}

func isPreflight(request *http.Request) bool {
	return request.Method == http.MethodOptions && request.Header.Values(tokenHeader) == nil &&
		request.Header.Get("Access-Control-Request-Method") != ""
}

// allowPreflight allows any method and header, since the request itself is then checked.
func allowPreflight(response, request http.Header) {
	response["Access-Control-Allow-Methods"] = request["Access-Control-Request-Method"]
	response["Access-Control-Allow-Headers"] = request["Access-Control-Request-Headers"]
	response.Set("Access-Control-Max-Age", "600")
}

func addCORS(header http.Header, origin string, isAllowed bool) {
	header.Add("Vary", "Origin")
	header.Del("Access-Control-Allow-Origin")
	header.Del("Access-Control-Allow-Credentials")
	if isAllowed {
		header.Set("Access-Control-Allow-Origin", origin)
		header.Set("Access-Control-Allow-Credentials", "true")
		header.Add("Access-Control-Expose-Headers", "Date, Vary, WWW-Authenticate, "+sealedHeader)
	}
}
