package dev.chainsmith.runtime.internal.explain;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletConnection;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.HttpUpgradeHandler;
import jakarta.servlet.http.Part;
import java.io.BufferedReader;
import java.security.Principal;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a request that a method and a URL do not give. Reading one throws, never guesses.
 */
abstract class UnknownRequest implements HttpServletRequest {
  private static final String HEADERS = "the headers";
  private static final String PARAMETERS = "the parameters";
  private static final String BODY = "the body";
  private static final String CONNECTION = "the connection";
  private static final String USER = "the user or session";
  private static final String CONTAINER = "the container's state";

  /** What was last asked for that only a real request has. */
  @Nullable String missing;

  private IllegalStateException unknown(String what) {
    missing = what;
    return new IllegalStateException(
        "The answer depends on " + what + ", so it needs a real request.");
  }

  @Override
  public String getHeader(String name) {
    throw unknown(HEADERS);
  }

  @Override
  public Enumeration<String> getHeaders(String name) {
    throw unknown(HEADERS);
  }

  @Override
  public Enumeration<String> getHeaderNames() {
    throw unknown(HEADERS);
  }

  @Override
  public long getDateHeader(String name) {
    throw unknown(HEADERS);
  }

  @Override
  public int getIntHeader(String name) {
    throw unknown(HEADERS);
  }

  @Override
  public Cookie[] getCookies() {
    throw unknown(HEADERS);
  }

  @Override
  public Locale getLocale() {
    throw unknown(HEADERS);
  }

  @Override
  public Enumeration<Locale> getLocales() {
    throw unknown(HEADERS);
  }

  @Override
  public String getParameter(String name) {
    throw unknown(PARAMETERS);
  }

  @Override
  public Enumeration<String> getParameterNames() {
    throw unknown(PARAMETERS);
  }

  @Override
  public String[] getParameterValues(String name) {
    throw unknown(PARAMETERS);
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    throw unknown(PARAMETERS);
  }

  @Override
  public String getCharacterEncoding() {
    throw unknown(BODY);
  }

  @Override
  public void setCharacterEncoding(String encoding) {
    throw unknown(BODY);
  }

  @Override
  public int getContentLength() {
    throw unknown(BODY);
  }

  @Override
  public long getContentLengthLong() {
    throw unknown(BODY);
  }

  @Override
  public String getContentType() {
    throw unknown(BODY);
  }

  @Override
  public ServletInputStream getInputStream() {
    throw unknown(BODY);
  }

  @Override
  public BufferedReader getReader() {
    throw unknown(BODY);
  }

  @Override
  public Collection<Part> getParts() {
    throw unknown(BODY);
  }

  @Override
  public Part getPart(String name) {
    throw unknown(BODY);
  }

  @Override
  public String getProtocol() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getScheme() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getServerName() {
    throw unknown(CONNECTION);
  }

  @Override
  public int getServerPort() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getRemoteAddr() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getRemoteHost() {
    throw unknown(CONNECTION);
  }

  @Override
  public int getRemotePort() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getLocalName() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getLocalAddr() {
    throw unknown(CONNECTION);
  }

  @Override
  public int getLocalPort() {
    throw unknown(CONNECTION);
  }

  @Override
  public boolean isSecure() {
    throw unknown(CONNECTION);
  }

  @Override
  public StringBuffer getRequestURL() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getRequestId() {
    throw unknown(CONNECTION);
  }

  @Override
  public String getProtocolRequestId() {
    throw unknown(CONNECTION);
  }

  @Override
  public ServletConnection getServletConnection() {
    throw unknown(CONNECTION);
  }

  @Override
  public <T extends HttpUpgradeHandler> T upgrade(Class<T> handler) {
    throw unknown(CONNECTION);
  }

  @Override
  public String getAuthType() {
    throw unknown(USER);
  }

  @Override
  public String getRemoteUser() {
    throw unknown(USER);
  }

  @Override
  public boolean isUserInRole(String role) {
    throw unknown(USER);
  }

  @Override
  public Principal getUserPrincipal() {
    throw unknown(USER);
  }

  @Override
  public String getRequestedSessionId() {
    throw unknown(USER);
  }

  @Override
  public HttpSession getSession(boolean create) {
    throw unknown(USER);
  }

  @Override
  public HttpSession getSession() {
    throw unknown(USER);
  }

  @Override
  public String changeSessionId() {
    throw unknown(USER);
  }

  @Override
  public boolean isRequestedSessionIdValid() {
    throw unknown(USER);
  }

  @Override
  public boolean isRequestedSessionIdFromCookie() {
    throw unknown(USER);
  }

  @Override
  public boolean isRequestedSessionIdFromURL() {
    throw unknown(USER);
  }

  @Override
  public boolean authenticate(HttpServletResponse response) {
    throw unknown(USER);
  }

  @Override
  public void login(String username, String password) {
    throw unknown(USER);
  }

  @Override
  public void logout() {
    throw unknown(USER);
  }

  @Override
  public Object getAttribute(String name) {
    throw unknown(CONTAINER);
  }

  @Override
  public Enumeration<String> getAttributeNames() {
    throw unknown(CONTAINER);
  }

  @Override
  public void setAttribute(String name, Object value) {
    throw unknown(CONTAINER);
  }

  @Override
  public void removeAttribute(String name) {
    throw unknown(CONTAINER);
  }

  @Override
  public String getPathTranslated() {
    throw unknown(CONTAINER);
  }

  @Override
  public HttpServletMapping getHttpServletMapping() {
    throw unknown(CONTAINER);
  }

  @Override
  public RequestDispatcher getRequestDispatcher(String path) {
    throw unknown(CONTAINER);
  }

  @Override
  public ServletContext getServletContext() {
    throw unknown(CONTAINER);
  }

  @Override
  public AsyncContext startAsync() {
    throw unknown(CONTAINER);
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
    throw unknown(CONTAINER);
  }

  @Override
  public boolean isAsyncStarted() {
    throw unknown(CONTAINER);
  }

  @Override
  public boolean isAsyncSupported() {
    throw unknown(CONTAINER);
  }

  @Override
  public AsyncContext getAsyncContext() {
    throw unknown(CONTAINER);
  }
}
