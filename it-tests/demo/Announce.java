/** Run from source as the demo's build starts, since Maven's quiet mode lets no plugin speak. */
class Announce {
  public static void main(String[] args) {
    System.out.println("Building Chainsmith and the demo. That takes about a minute, and longer");
    System.out.println("the first time, when Maven downloads what it needs.");
  }
}
