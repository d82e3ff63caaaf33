/* Small programs with and without a race, by which races.py checks its own set-up. Each has two
 * threads use one thing through a part of GLib that glib-edges.c stands in for. */
#include <gio/gio.h>
#include <stdatomic.h>

static gboolean racy;
static int shared;
static GMutex locks[2];

/* Puts the two uses in turn, without an order that the sanitiser would count. */
static atomic_int turn;

static void pass_turn(void) { atomic_store_explicit(&turn, 1, memory_order_relaxed); }

static void await_turn(void) {
  while (atomic_load_explicit(&turn, memory_order_relaxed) == 0)
    g_usleep(100);
}

static gpointer count_under(gpointer lock) {
  g_mutex_lock(lock);
  shared++;
  g_mutex_unlock(lock);
  pass_turn();
  return NULL;
}

static void by_lock(void) {
  GThread *other = g_thread_new("other", count_under, &locks[0]);
  await_turn();
  count_under(&locks[racy]);
  g_thread_join(other);
}

static gpointer read_and_release(gpointer box) {
  shared = *(int *)box;
  g_atomic_rc_box_release(box);
  pass_turn();
  return NULL;
}

static void clear_box(gpointer box) { *(int *)box = 1; }

static void by_count(void) {
  int *box = g_atomic_rc_box_new0(int);
  GThread *other = g_thread_new("other", read_and_release, g_atomic_rc_box_acquire(box));
  await_turn();
  if (racy)
    clear_box(box);
  g_atomic_rc_box_release_full(box, clear_box);
  g_thread_join(other);
}

static void count_in_task(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  shared++;
  g_task_return_boolean(task, TRUE);
  pass_turn();
}

static void on_counted(GObject *source, GAsyncResult *task, gpointer done) {
  shared++;
  *(gboolean *)done = TRUE;
}

/* The second task finds a thread waiting, so it owes no order to the starting of one. */
static void by_task(void) {
  for (guint round = 0; round < 2; round++) {
    gboolean done = FALSE;
    shared++;
    atomic_store_explicit(&turn, 0, memory_order_relaxed);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_counted, &done);
    g_task_run_in_thread(task, count_in_task);
    await_turn();
    if (racy)
      shared++;
    while (!done)
      g_main_context_iteration(NULL, TRUE);
  }
}

int main(int argc, char **argv) {
  g_assert(argc == 3);
  racy = g_str_equal(argv[2], "racy");
  if (g_str_equal(argv[1], "lock"))
    by_lock();
  else if (g_str_equal(argv[1], "count"))
    by_count();
  else
    by_task();
  return 0;
}
