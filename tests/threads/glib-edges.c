/* Tells ThreadSanitizer of the order that GLib gives threads. GLib is not instrumented, and locks
 * and counts with futexes and atomics that the sanitiser cannot see. This library is preloaded, and
 * each function here declares just what the real one guarantees. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <glib.h>
#include <sanitizer/tsan_interface.h>

#define REAL(name)                                                                                 \
  ({                                                                                               \
    static gpointer found;                                                                         \
    gpointer real = __atomic_load_n(&found, __ATOMIC_RELAXED);                                     \
    if (real == NULL)                                                                              \
      __atomic_store_n(&found, real = dlsym(RTLD_NEXT, #name), __ATOMIC_RELAXED);                  \
    (__typeof__(&name))real;                                                                       \
  })

/* Whoever takes a lock comes after whoever left it. */

void g_mutex_lock(GMutex *mutex) {
  REAL(g_mutex_lock)(mutex);
  __tsan_acquire(mutex);
}

gboolean g_mutex_trylock(GMutex *mutex) {
  gboolean taken = REAL(g_mutex_trylock)(mutex);
  if (taken)
    __tsan_acquire(mutex);
  return taken;
}

void g_mutex_unlock(GMutex *mutex) {
  __tsan_release(mutex);
  REAL(g_mutex_unlock)(mutex);
}

void g_cond_wait(GCond *cond, GMutex *mutex) {
  __tsan_release(mutex);
  REAL(g_cond_wait)(cond, mutex);
  __tsan_acquire(mutex);
}

gboolean g_cond_wait_until(GCond *cond, GMutex *mutex, gint64 end_time) {
  __tsan_release(mutex);
  gboolean signalled = REAL(g_cond_wait_until)(cond, mutex, end_time);
  __tsan_acquire(mutex);
  return signalled;
}

/* Whoever finds a thing initialised comes after whoever did it. */

gboolean(g_once_init_enter)(volatile void *location) {
  gboolean first = REAL(g_once_init_enter)(location);
  __tsan_acquire((gpointer)location);
  return first;
}

void(g_once_init_leave)(volatile void *location, gsize result) {
  __tsan_release((gpointer)location);
  REAL(g_once_init_leave)(location, result);
}

/* Whoever drops the last reference comes after those who dropped the others. They gain no order
 * among themselves. */

static __thread GDestroyNotify clear_box;

static void clear_last(gpointer box) {
  __tsan_acquire(box);
  if (clear_box != NULL)
    clear_box(box);
}

void g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear) {
  clear_box = clear;
  __tsan_release(box);
  REAL(g_atomic_rc_box_release_full)(box, clear_last);
}

void g_atomic_rc_box_release(gpointer box) { g_atomic_rc_box_release_full(box, NULL); }

gboolean g_atomic_ref_count_dec(gatomicrefcount *count) {
  __tsan_release(count);
  gboolean last = REAL(g_atomic_ref_count_dec)(count);
  if (last)
    __tsan_acquire(count);
  return last;
}

/* A pool's thread comes after the push of its task: this is a GTask's way out. */

typedef struct {
  GFunc function;
  gpointer data;
} Pool;

static void run_pooled(gpointer task, gpointer data) {
  __tsan_acquire(task);
  const Pool *pool = data;
  pool->function(task, pool->data);
}

GThreadPool *g_thread_pool_new(GFunc function, gpointer data, gint max_threads, gboolean exclusive,
                               GError **error) {
  Pool *pool = g_memdup2(&(Pool){function, data}, sizeof *pool); /* GIO's pools are never freed */
  return REAL(g_thread_pool_new)(run_pooled, pool, max_threads, exclusive, error);
}

gboolean g_thread_pool_push(GThreadPool *pool, gpointer task, GError **error) {
  __tsan_release(task);
  return REAL(g_thread_pool_push)(pool, task, error);
}

/* An idle source's callback comes after its attaching: this is a GTask's way back. */

static GSourceFuncs idle_functions;

static gboolean dispatch_idle(GSource *source, GSourceFunc callback, gpointer data) {
  __tsan_acquire(source);
  return g_idle_funcs.dispatch(source, callback, data);
}

__attribute__((constructor)) static void copy_idle_functions(void) {
  idle_functions = g_idle_funcs;
  idle_functions.dispatch = dispatch_idle;
}

GSource *g_idle_source_new(void) {
  GSource *source = REAL(g_idle_source_new)();
  g_source_set_funcs(source, &idle_functions);
  return source;
}

guint g_source_attach(GSource *source, GMainContext *context) {
  __tsan_release(source);
  return REAL(g_source_attach)(source, context);
}
