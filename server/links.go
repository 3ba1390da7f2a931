package server

import (
	"net"
	"net/netip"
	"net/url"

	"sislab/server/internal/access"
)

// address returns where the server listens; it is invalid if that is not TCP.
func (s *Server) address() netip.AddrPort {
	address, _ := netip.ParseAddrPort(s.listener.Addr().String())
	return address
}

func (s *Server) setAccess() (err error) {
	exposed := !s.address().Addr().IsLoopback()
	s.site = access.NewSite(s.config.URL, s.config.Hosts, exposed)
	s.tokens = access.Tokens{Site: s.site}
	if !exposed && s.config.URL == nil && !s.config.Tokens && !s.config.NewTokens {
		return nil
	}
	if s.tokens.Host, err = s.config.Store.Secret("host", s.config.NewTokens); err != nil {
		return err
	}
	s.tokens.Student, err = s.config.Store.Secret("student", s.config.NewTokens)
	return err
}

// Link returns the address of the dashboard, with the host's token if it needs one.
func (s *Server) Link() string {
	address := s.address()
	if address.Addr().IsUnspecified() {
		address = netip.AddrPortFrom(netip.AddrFrom4([4]byte{127, 0, 0, 1}), address.Port())
	}
	return s.link(address, s.tokens.Host)
}

// StudentLinks returns the addresses to give to students, who can run and watch
// but cannot change others' work: one for each network that the server is on,
// and none if it needs no token.
func (s *Server) StudentLinks() []string {
	if s.tokens.Student == "" {
		return nil
	}
	address := s.address()
	if s.config.URL != nil || !address.Addr().IsUnspecified() {
		return []string{s.link(address, s.tokens.Student)}
	}
	var links []string
	for _, ip := range ownAddresses() {
		links = append(links, s.link(netip.AddrPortFrom(ip, address.Port()), s.tokens.Student))
	}
	return links
}

func (s *Server) link(address netip.AddrPort, token string) string {
	site := url.URL{Scheme: "http", Host: address.String()}
	if public := s.config.URL; public != nil {
		site.Scheme, site.Host = public.Scheme, public.Host
	}
	link := site.String() + s.site.Prefix() + "/"
	if token != "" {
		link += "?token=" + token
	}
	return link
}

// ownAddresses lists this machine's IPv4 addresses on networks, or else loopback.
func ownAddresses() []netip.Addr {
	var own []netip.Addr
	all, _ := net.InterfaceAddrs() // without them there is still loopback
	for _, a := range all {
		if p, err := netip.ParsePrefix(a.String()); err == nil && p.Addr().Is4() && p.Addr().IsGlobalUnicast() {
			own = append(own, p.Addr())
		}
	}
	if own == nil {
		return []netip.Addr{netip.AddrFrom4([4]byte{127, 0, 0, 1})}
	}
	return own
}
