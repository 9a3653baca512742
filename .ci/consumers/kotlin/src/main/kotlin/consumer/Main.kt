@file:JvmName("Main")

package consumer

import dev.linkage.jsonapi.JsonApi
import dev.linkage.jsonapi.error.JsonApiException
import dev.linkage.jsonapi.hibernate.HibernateAdapter
import dev.linkage.jsonapi.web.Request
import dev.linkage.jsonapi.web.Routes
import jakarta.persistence.ElementCollection
import jakarta.persistence.Entity
import jakarta.persistence.GeneratedValue
import jakarta.persistence.Id
import org.hibernate.jpa.HibernatePersistenceConfiguration

@Entity
class Task(
    var title: String,
    var budget: Long = 40,
    val status: String = "open",
    var note: String? = "none",
    @Id @GeneratedValue val id: Long? = null,
) {
    var rank: Int = 7

    @ElementCollection
    var tags: MutableSet<String> = mutableSetOf("new")

    constructor(title: String, budget: Long, status: String, note: String?, id: Long?, rank: Int) : this(title, budget, status, note, id) {
        this.rank = rank
    }

    init {
        require(budget >= 0) { "budget is negative" }
    }
}

data class Planet(val id: Long = 0, val name: String, val moons: Int = 1)

fun document(type: String, members: String) = "{'data':{'type':'$type',$members}}".replace('\'', '"').toByteArray()

fun main() {
    val factory = HibernatePersistenceConfiguration("tasks")
        .managedClass(Task::class.java)
        .jdbcUrl("jdbc:h2:mem:tasks")
        .property("hibernate.hbm2ddl.auto", "create")
        .createEntityManagerFactory()
    val api = JsonApi.builder().adapter(HibernateAdapter.of(factory).exposeAll()).resource(Planet::class.java).build()
    val routes = Routes.builder(api).storedResources { it.writable() }.build()

    fun send(label: String, method: String, path: String, members: String) {
        val response = routes.handle(
            Request.of(method, "/api/$path")
                .header("Content-Type", "application/vnd.api+json")
                .body(document("tasks", members).inputStream()),
        )
        println("$label: ${response.status()} ${String(response.body())}")
    }

    send("defaults", "POST", "tasks", "'attributes':{'title':'Write'}")
    send("sent null", "POST", "tasks", "'attributes':{'title':'Read','note':null}")
    send("no title", "POST", "tasks", "'attributes':{}")
    send("rejected", "POST", "tasks", "'attributes':{'title':'Owe','budget':-1}")
    send("null for var", "PATCH", "tasks/1", "'id':'1','attributes':{'title':null}")
    send("null for val", "POST", "tasks", "'attributes':{'title':'Rest','status':null}")
    send("change of val", "PATCH", "tasks/1", "'id':'1','attributes':{'status':'done'}")

    for (attributes in listOf("'name':'Earth'", "'name':null", "")) {
        try {
            println(api.reader().create("planets", document("planets", "'attributes':{$attributes}")).create(Planet::class.java))
        } catch (refusal: JsonApiException) {
            println("planet {$attributes}: ${refusal.status()}")
        }
    }
    println("read: " + api.read(document("planets", "'id':'3','attributes':{'name':'Earth'}")).one(Planet::class.java).get())
    factory.close()
}
