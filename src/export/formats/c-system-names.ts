// The names in system headers that a shader might use too. The native tests hold these lists to the real headers.

/** Types and functions, by a macro that is defined once the header that declares them is included. */
export const SYSTEM_GLOBALS: Readonly<Record<string, string>> = {
  // Xlib
  X_H: 'Atom Colormap Cursor Drawable Font KeyCode KeySym Mask Pixmap Time Window',
  _X11_XLIB_H_: `
    Depth Display GC Screen ScreenFormat Visual XArc XBell XColor XEvent XFlush XFree XGeometry XImage XOrientation
    XPending XPoint XPointer XRectangle XSegment XSync XSynchronize XrmInitialize
  `,
  _X11_XUTIL_H_: 'Region XContext',
  // OpenGL, its compatibility profile, and GLX
  GL_TRUE: `
    GLbitfield GLboolean GLbyte GLchar GLclampd GLclampf GLdouble GLenum GLfloat GLhalf GLint GLint64 GLintptr GLshort
    GLsizei GLsizeiptr GLsync GLubyte GLuint GLuint64 GLushort GLvoid glClear glDisable glEnable glFinish glFlush
    glHint glScissor glViewport
  `,
  GL_LIGHTING: 'GLfixed glBegin glBitmap glEnd glHistogram glRotated glScaled glTranslated',
  GLX_USE_GL: 'GLXContext GLXDrawable GLXEvent GLXPbuffer GLXPixmap GLXWindow',
  // windows.h, and its parts that a program can leave out: GDI, USER, and those that are not lean
  _WINDOWS_: `
    ATOM BOOLEAN BYTE Beep CHAR CONTEXT FLOAT HANDLE INT LONG OVERLAPPED PINT POINT POINTS RECT SHORT SID SIZE Sleep
    USN WORD abort atoll labs swab
  `,
  SRCCOPY: `
    ABC Arc BITMAP Chord Ellipse Escape FIXED PATTERN Pie Polygon Polyline Rectangle
  `,
  WM_PAINT: 'INPUT MSG',
  __RPC_H__: `
    BLOB CAL CURRENCY DATE DECIMAL DOUBLE INTERFACE LINGER SOCKET Unknown VARIANT accept bind boolean byte connect
    linger listen send shutdown socket
  `,
  // The C library, and what POSIX adds to its headers
  EOF: 'puts rename rewind',
  EXIT_SUCCESS: 'abort atoll labs',
  HUGE_VAL: 'nan remainder',
  M_PI: 'finite',
  CLOCK_REALTIME: 'daylight timezone',
  SIGINT: 'raise',
  SA_RESTART: 'kill',
  STDIN_FILENO: `
    access acct alarm close crypt daemon fork nice pause pipe revoke sleep sync truncate
  `,
};

/** Macros of Xlib and windows.h, which take their name from fields as well as from types. */
export const SYSTEM_MACROS = `
  ALTERNATE AllHints AllPlanes AllTemporary AllValues AllocAll AllocNone AllowExposures AlreadyGrabbed AnyButton
  AnyKey AnyModifier ArcChord AsyncBoth AsyncKeyboard AsyncPointer BLACKNESS BadAccess BadAlloc BadAtom BadColor
  BadCursor BadDrawable BadFont BadImplementation BadLength BadMatch BadName BadPixmap BadRequest BadValue BadWindow
  BitmapSuccess BottomIf Button1 Button2 Button3 Button4 Button5 ButtonPress ButtonRelease CapButt CapProjecting
  CapRound CenterGravity CirculateNotify CirculateRequest ClientMessage ColormapInstalled ColormapNotify
  ColormapUninstalled Complex ConfigureNotify ConfigureRequest ControlMask Convex CreateNotify CurrentTime CursorShape
  DIFFERENCE DUPLICATE DefaultBlanking DefaultExposures DestroyAll DestroyNotify DirectColor DisableAccess DoBlue
  DoGreen DoRed EastGravity EnableAccess EnterNotify Expose ExposureMask FamilyChaos FamilyInternet FillSolid
  FillStippled FillTiled FocusIn FocusOut FontChange ForgetGravity GenericEvent GrabFrozen GrabSuccess GraphicsExpose
  GravityNotify GrayScale HeightValue HostDelete HostInsert IGNORE INFINITE IconicState InactiveState IncludeInferiors
  InputFocus InputHint InputOnly InputOutput IsUnmapped IsUnviewable IsViewable JoinBevel JoinMiter JoinRound KeyPress
  KeyRelease KeymapNotify LeaveNotify LineSolid LockMask LowerHighest MapNotify MapRequest MappingBusy MappingFailed
  MappingKeyboard MappingModifier MappingNotify MappingPointer MappingSuccess MotionNotify NoExpose NoSymbol NoValue
  Nonconvex NormalState NorthGravity NotUseful NotifyAncestor NotifyGrab NotifyHint NotifyInferior NotifyNonlinear
  NotifyNormal NotifyPointer NotifyUngrab NotifyVirtual Opposite PASCAL PLANES PURE ParentRelative PointerRoot
  PointerWindow PreferBlanking PropertyDelete PropertyNotify PseudoColor QueuedAlready REGISTERED REGISTERING
  RaiseLowest RectangleIn RectangleOut RectanglePart ReparentNotify ReplayKeyboard ReplayPointer ResizeRequest
  RetainPermanent RetainTemporary STRICT SYNCHRONIZE SelectionClear SelectionNotify SelectionRequest ShiftMask
  SouthGravity StateHint StaticColor StaticGravity StaticGray StippleShape SyncBoth SyncKeyboard SyncPointer
  TECHNOLOGY THIS THIS_ TileShape TopIf TrueColor UnmapGravity UnmapNotify Unsorted VisibilityNotify VisibilityUnobscured
  WHITENESS WINDING WestGravity WhenMapped WidthValue WindingRule WithdrawnState XNegative XValue ZoomState
`;
